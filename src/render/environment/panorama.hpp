// Environments that come from images.
#pragma once

#include <halation/scene.hpp>

#include "render/environment/light_map.hpp"

namespace halation::render {

// The panorama or the six faces as an equirectangular map of finite light, at most `widest` texels wide.
LightMap read_panorama(const Environment& environment, InputDecode decode, int widest);

struct Sun {
  glm::vec3 direction{0, 1, 0};  // Towards it.
  glm::vec3 light{0};            // Lux.
};

// Takes the brightest small source out of the map, if it matters. Together they give the light that it did.
Sun extract_sun(LightMap& panorama);

LightMap to_octahedral(LightMap panorama, int size);

}  // namespace halation::render
