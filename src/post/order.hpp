// The order of the chain.
#pragma once

#include <halation/look.hpp>

#include "post/effect.hpp"

namespace halation::post {

// Encoding is last.
std::span<const Effect* const> effects_in(ChainOrder order);

}  // namespace halation::post
