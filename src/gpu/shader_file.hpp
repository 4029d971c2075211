// A .glsl file embedded by the build.
#pragma once

#include <span>
#include <string_view>

namespace halation::gpu {

struct ShaderFile {
  std::string_view path;  // From src/, as #include names it.
  std::string_view text;
};

}  // namespace halation::gpu
