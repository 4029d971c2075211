// An exported shader back in the GLSL that a gpu::Device takes.
#pragma once

#include <map>
#include <string>

namespace halation::test {

struct ImportedShader {
  std::string glsl;
  /// The slot that the file gave each name in `glsl`. Empty for a GLSL file, whose names are kept.
  std::map<std::string, int> blocks, samplers;
};

/// HLSL goes through glslang. Its clip-space y is then negated, as Direct3D's viewport would.
ImportedShader import_shader(const std::string& file, const std::string& language, bool is_vertex);

}  // namespace halation::test
