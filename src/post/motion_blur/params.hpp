// What motion blur's passes are given.
#pragma once

namespace halation::post {

// Mirrors MotionBlur in sweep.glsl.
struct MotionBlurParams {
  float sweep_scale;  // From a frame's velocity to a sweep.
  float max_sweep;    // Pixels.
  float max_steps;    // Taps to each side of a pixel, beyond which they stand more than a pixel apart.
  int tile_side;      // Pixels.
  int tile_reach;     // How many tiles away a sweep can come from.
};

}  // namespace halation::post
