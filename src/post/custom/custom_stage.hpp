// Turning a user's GLSL function into a stage like any other.
#pragma once

#include <string_view>

namespace halation::post {

class ChainBuilder;

// Adds the look's custom effects that come after `place`, in the look's order.
void add_custom_stages(ChainBuilder& chain, std::string_view place);

}  // namespace halation::post
