// The floor as a light probe, so that the models on it reflect it and are lit by it.
#pragma once

#include "render/meshes/mesh_calls.hpp"

namespace halation::render {

struct Floor {
  ItemList items;
  Bounds bounds;
  Bounds probed;                 // The part that lies around the other items.
  glm::vec3 standing_albedo{0};  // Their mean colour.
};

// The widest flat, level, opaque item under the camera, with those that are level with it. Nothing if there
// is none, or if nothing stands on it.
std::optional<Floor> find_floor(const ItemList& items, const View& view);

// Draws the probe, and returns what floor.glsl needs. `view` is the camera's block, and `illuminance` is
// about what falls on the floor, in lux. `hidden_radiance` is the mean of the environment beneath it.
Bindings add_floor_probe(const Context& context, const Floor& floor, ViewBlock view, const Bindings& lit,
                         float illuminance, const glm::vec3& hidden_radiance);

}  // namespace halation::render
