// The built-in skies.
#include <halation/scene.hpp>

namespace halation {

Sky Sky::noon() {
  return {.zenith = {0.10f, 0.26f, 0.68f},
          .horizon = {0.55f, 0.70f, 0.90f},
          .ground = {0.24f, 0.23f, 0.20f},
          .sun_direction = {-0.35f, 0.85f, 0.4f},
          .sun_color = {1, 0.96f, 0.88f},
          .sun_intensity = 3,
          .haze = 0.35f,
          .clouds = 0.45f,
          .softboxes = 0};
}

Sky Sky::dusk() {
  return {.zenith = {0.035f, 0.055f, 0.16f},
          .horizon = {0.34f, 0.20f, 0.22f},
          .ground = {0.035f, 0.03f, 0.04f},
          .sun_direction = {-0.8f, 0.16f, -0.58f},
          .sun_color = {1, 0.45f, 0.16f},
          .sun_intensity = 2.2f,
          .haze = 1,
          .clouds = 0.4f,
          .softboxes = 0};
}

}  // namespace halation
