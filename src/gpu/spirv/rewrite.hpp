// Edits to SPIR-V that change its length.
#pragma once

#include "gpu/spirv/compiler.hpp"

namespace halation::spirv {

// Turns inputs or outputs into private variables. The code still reads and writes them, but the other
// stage need not match them, and drivers drop the work that only they need.
void make_private(Code& code, std::vector<std::uint32_t> variables);

// Moves `invariant` from a member of the block `variable` to the whole of it. Both are valid, but
// Mesa 22 warns of the first.
void widen_invariance(Code& code, std::uint32_t variable);

}  // namespace halation::spirv
