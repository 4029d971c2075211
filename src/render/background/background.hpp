// What shows where no model does.
#pragma once

#include "render/environment/environment.hpp"

namespace halation::render {

// Starts the drawing's targets, and fills in the pixels that the G-buffer left empty.
void add_background(const Context& context, const Drawing& drawing, const Ambient& ambient,
                    EnvironmentMaps& environment);

}  // namespace halation::render
