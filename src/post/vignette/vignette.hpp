// What the vignette stage is given.
#pragma once

#include <array>

namespace halation::post {

// Mirrors Vignette in vignette.glsl.
struct VignetteParams {
  std::array<float, 2> scale;  // From uv about the centre to a radius that is 1 at the corners.
  float start;
  float slope;  // The tangent of the angle off the axis, for each unit of radius past the start.
};

}  // namespace halation::post
