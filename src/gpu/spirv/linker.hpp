// Giving SPIR-V the bindings and locations that GL would find by name.
#pragma once

#include "gpu/spirv/compiler.hpp"

namespace halation::spirv {

// Rewrites both stages, and fills in the rest of `program`.
Result<> link(Program& program, const gpu::PipelineDesc& desc);

}  // namespace halation::spirv
