// The light meter of automatic exposure.
#pragma once

#include "post/chain_builder.hpp"
#include "post/exposure/params.hpp"

namespace halation::post {

// One scalar texel: the stops by which to brighten the picture so far, after adaptation.
graph::Resource add_light_meter(ChainBuilder& chain);

}  // namespace halation::post
