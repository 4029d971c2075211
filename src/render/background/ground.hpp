// The invisible floor that catches shadows.
#pragma once

#include "render/meshes/mesh_calls.hpp"

namespace halation::render {

struct GroundPlan {
  float height = 0;
  Bounds contact;  // The square within which the models hide the sky, from the ground to their top.
  Bounds shaded;   // All that any shadow may reach, in the world.
};

// Nothing if it could show no shadow.
std::optional<GroundPlan> plan_ground(float height, const ItemList& casters, const std::optional<Light>& sun,
                                      const View& view);

// How much of the sky the casters hide from each point of GroundPlan::contact. None at low quality.
graph::Resource add_contact_map(const Context& context, const GroundPlan& plan, const ItemList& casters);

struct GroundLight {
  Bindings shadows;
  graph::Resource contact;
  glm::vec3 from_sun{0}, from_sky{0};  // Lux on the ground.
};

void add_ground(const Context& context, const Drawing& drawing, const GroundPlan& plan,
                const GroundLight& light);

}  // namespace halation::render
