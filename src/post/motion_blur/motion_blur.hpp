// Motion blur's constants, as its shaders take them. A sweep is half a streak: the vector, in pixels, from
// where a point is to where it will be when the shutter closes.
#pragma once

#include <halation/look.hpp>

#include "gpu/types.hpp"

namespace halation::post {

// Mirrors MotionBlur in sweep.glsl.
struct MotionBlurParams {
  float sweep_scale;  // From a frame's velocity to a sweep.
  float max_sweep;    // Pixels.
  float max_steps;    // Taps to each side of a pixel, beyond which they stand more than a pixel apart.
  int tile_side;      // Pixels.
  int tile_reach;     // How many tiles away a sweep can come from.
};

MotionBlurParams motion_blur_params(const Look& look, gpu::Size size);

}  // namespace halation::post
