// From a pipeline's GLSL to SPIR-V for Vulkan.
#pragma once

#include "gpu/types.hpp"

namespace halation::spirv {

using Code = std::vector<std::uint32_t>;

// All bindings are in set 0. Block i of the PipelineDesc has binding i, and its textures follow the blocks.
struct Program {
  Code vertex;
  Code fragment;
  // One bit for each that a shader uses.
  std::uint64_t bindings = 0;
  std::uint32_t attribute_locations = 0;
};

// Errors are as PipelineDesc describes.
Result<Program> compile(const gpu::PipelineDesc& desc);

}  // namespace halation::spirv
