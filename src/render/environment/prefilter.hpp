// Filtering an environment for every roughness. It runs on the CPU, so it needs no float target and no
// shader to be compiled, and gives the same result on every device.
#pragma once

#include <array>

#include "render/environment/light_map.hpp"

namespace halation::render {

// What a white matt surface gives back, as the factors that ambient_diffuse() in environment.glsl takes.
using Irradiance = std::array<glm::vec3, 9>;

glm::vec3 evaluate(const Irradiance& irradiance, const glm::vec3& normal);

struct Prefiltered {
  // Seven octahedral maps, for roughness 0 to 1 in even steps, each with a border of one texel.
  // The first lies under a row of the others.
  LightMap atlas;
  Irradiance irradiance;
};

// `sharp` is octahedral, and a power of two from 256 on each side.
Prefiltered prefilter(LightMap sharp);

}  // namespace halation::render
