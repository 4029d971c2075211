// Lighting the G-buffer.
#pragma once

#include "render/gbuffer/gbuffer.hpp"

namespace halation::render {

// The targets of lighting/targets.glsl that follow the light, keeping what they hold.
std::vector<graph::Attachment> reflection_targets(const Drawing& drawing);

void add_deferred_lighting(const Context& context, const Drawing& drawing, const GBuffer& gbuffer,
                           const ItemList& opaque);

}  // namespace halation::render
