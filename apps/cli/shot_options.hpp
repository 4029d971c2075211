// The shot that the inputs and the scene flags of `render` and `view` ask for.
#pragma once

#include <halation/shot.hpp>

#include "console.hpp"

namespace halation::cli {

bool is_scene_file(const std::string& path);

// With --clip, --camera, --env, --background, --look and --set applied.
Shot chosen_shot(const Arguments& arguments, const WarningHandler& warn);

// A look that gives a focus of its own overrules the camera's.
void settle_focus(Scene& scene, const Look& look);

}  // namespace halation::cli
