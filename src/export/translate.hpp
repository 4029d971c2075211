// A pipeline in the export's language, and what a host must bind to it.
#pragma once

#include <halation/shaders.hpp>

#include "gpu/types.hpp"

namespace halation::exporting {

// A number, vector or matrix of a uniform block, or an array of them.
struct Member {
  std::string name;  // With those of the structs around it, as in "bloom.source.knee".
  std::string type;  // As in GLSL.
  bool is_integer = false;
  std::size_t offset = 0;
  std::size_t size = 0;
};

// A block or texture that the shader uses.
struct Binding {
  std::size_t index = 0;  // In the PipelineDesc's list.
  std::size_t slot = 0;
  std::string name;
  std::vector<Member> members;
};

struct Translation {
  std::vector<std::byte> vertex;
  std::vector<std::byte> fragment;
  std::vector<Binding> blocks;
  std::vector<Binding> textures;
};

Result<Translation> translate(const gpu::PipelineDesc& desc, ShaderLanguage language);

}  // namespace halation::exporting
