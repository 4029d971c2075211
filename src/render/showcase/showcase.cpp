// The showcase's staging: its sky, lights, camera and look.
#include <halation/shot.hpp>

#include "render/showcase/pieces.hpp"
#include "render/showcase/workshop.hpp"

namespace halation {
namespace {

Sky evening_sky() {
  return {.zenith = {0.02f, 0.055f, 0.24f},
          .horizon = {0.26f, 0.16f, 0.26f},
          .ground = {0.03f, 0.028f, 0.04f},
          .sun_direction = {-0.49f, 0.165f, -0.86f},
          .sun_color = {1, 0.46f, 0.17f},
          .sun_intensity = 5,
          .haze = 0.2f,
          .clouds = 0.3f,
          .softboxes = 0};
}

Look evening_look() {
  Look look = looks::cinematic();
  look.camera.focal_length_mm = 40;
  look.camera.f_stop = 0.7f;
  look.grain.intensity = 0.008f;
  return look;
}

}  // namespace

Shot showcase() {
  using namespace render;
  Shot shot{.look = evening_look()};
  Scene& scene = shot.scene;
  for (const auto make : {paving, buildings, furnishings})
    scene.instances.push_back({.model = std::make_shared<const Model>(make())});
  shot.tracks.push_back({.instance = int(scene.instances.size())});
  scene.instances.push_back({.model = std::make_shared<const Model>(lamplighter()),
                             .transform = {{-0.55f, 0, 0.35f}, turned(0, 22, 0)},
                             .shading = Shading::toon,
                             .toon = {.rim = {1, 0.62f, 0.36f}},
                             .outline = true});
  scene.environment.sky = evening_sky();
  scene.ground.enabled = false;
  scene.fog = {.density = 0.003f, .color = {0.2f, 0.16f, 0.32f}};
  scene.camera = {.position = {0.35f, 0.8f, 4.5f}, .target = {0, 0.86f, 0}, .focus_distance = 4.1f};
  return shot;
}

}  // namespace halation
