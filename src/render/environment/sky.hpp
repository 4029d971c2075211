// The procedural sky on the CPU, for lighting. sky.glsl is its twin, which the camera sees.
#pragma once

#include <halation/scene.hpp>

#include "render/environment/light_map.hpp"

namespace halation::render {

// Mirrors Sky in sky.glsl.
struct SkyBlock {
  glm::vec3 zenith;
  float haze;
  glm::vec3 horizon;
  float clouds;
  alignas(16) glm::vec3 ground;
  alignas(16) glm::vec3 sun_direction;
  alignas(16) glm::vec3 sun_light;
};

SkyBlock sky_block(const Sky& sky);

// Grey fractal noise that tiles, spread over 0..1.
LightMap cloud_noise();

// Octahedral, with the softboxes and without the sun's disc.
LightMap paint_sky(const Sky& sky, const LightMap& noise, int size);

}  // namespace halation::render
