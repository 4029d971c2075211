// The showcase's staging: its sky, lights, camera and look.
#include <halation/shot.hpp>

#include "render/showcase/pieces.hpp"
#include "render/showcase/workshop.hpp"

namespace halation {
namespace {

Sky evening_sky() {
  Sky sky = Sky::dusk();
  sky.sun_direction = {-0.42f, 0.19f, -0.89f};
  return sky;
}

Look evening_look() {
  Look look = looks::cinematic();
  look.camera.focal_length_mm = 40;
  look.camera.f_stop = 0.8f;
  return look;
}

}  // namespace

Shot showcase() {
  using namespace render;
  Shot shot{.look = evening_look()};
  Scene& scene = shot.scene;
  for (const auto make : {paving, buildings, furnishings})
    scene.instances.push_back({.model = std::make_shared<const Model>(make())});
  shot.performances.push_back({.instance = int(scene.instances.size())});
  scene.instances.push_back({.model = std::make_shared<const Model>(lamplighter()),
                             .transform = {{-0.55f, 0, 0.35f}, turned(0, 22, 0)},
                             .shading = Shading::toon,
                             .toon = {.rim = {1, 0.62f, 0.36f}},
                             .outline = true});
  scene.environment.sky = evening_sky();
  scene.ground.enabled = false;
  scene.fog = {.density = 0.012f, .color = {0.55f, 0.3f, 0.28f}};
  scene.camera = {.position = {0.35f, 0.72f, 4.3f}, .target = {0, 0.92f, 0}, .focus_distance = 3.9f};
  return shot;
}

}  // namespace halation
