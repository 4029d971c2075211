// Showing an intermediate picture in place of the result.
#pragma once

#include <string_view>

namespace halation::post {

class ChainBuilder;

void show_picture(ChainBuilder& chain, std::string_view name);

}  // namespace halation::post
