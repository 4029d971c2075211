// The device that --device asks for.
#pragma once

#include <halation/post.hpp>

#include "console.hpp"

namespace halation::cli {

// For drawing scenes.
Device render_device(const Arguments& arguments);

// For applying `look` to frames like `sample`.
Device post_device(const Arguments& arguments, const Look& look, const Frame& sample);

std::string describe(const DeviceInfo& info);

}  // namespace halation::cli
