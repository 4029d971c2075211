// What the grain stage is given.
#pragma once

namespace halation::post {

// Mirrors Grain in grain.glsl.
struct GrainParams {
  float cells_per_pixel;  // At most 1.
  float deviation;        // At middle grey, in encoded values.
};

}  // namespace halation::post
