// The surfaces that are shaded as they are drawn.
#pragma once

#include "render/meshes/mesh_calls.hpp"

namespace halation::render {

// Toon, unlit and layered surfaces, and the glow of deferred ones, each where the prepass saw it.
void add_opaque_forward(const Context& context, const Drawing& drawing, const ItemList& opaque);

// Blended surfaces, glass and billboards from back to front, then lines.
void add_transparent(const Context& context, const Drawing& drawing, const ItemList& visible);

}  // namespace halation::render
