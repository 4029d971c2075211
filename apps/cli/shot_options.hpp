// The shot that the inputs and the scene flags of `render` and `view` ask for.
#pragma once

#include <halation/shot.hpp>

#include "console.hpp"

namespace halation::cli {

bool is_scene_file(const std::string& path);

// With --clip, --camera, --env, --background, --look and --set applied.
Shot chosen_shot(const Arguments& arguments, const WarningHandler& warn);

}  // namespace halation::cli
