// Sorting a frame's lights, and listing for each tile of the picture those that reach it.
#pragma once

#include "render/context.hpp"

namespace halation::render {

// Any light with a direction that is not the sun.
struct LocalLight {
  Light light;
  Rect reach;  // In pixels.
  int shadow_map = no_index;
};

struct DirectLights {
  std::optional<Light> sun;  // The brightest directional light, of those that cast shadows if any does.
  std::vector<LocalLight> local;
};

// Leaves out lights that reach nothing in view. Past `most_local_lights`, the farthest go too.
DirectLights choose_lights(std::span<const Light> lights, const View& view);
inline constexpr std::size_t most_local_lights = 1024;

// Writes the local lights and the tiles' lists to `frame_data`. Returns the block and switches of
// lights.glsl.
Bindings list_lights(const Context& context, const DirectLights& lights, ListTexture& frame_data);

}  // namespace halation::render
