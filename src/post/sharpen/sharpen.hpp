// What the sharpening stage is given.
#pragma once

namespace halation::post {

// Mirrors Sharpen in sharpen.glsl.
struct SharpenParams {
  float gain;  // Of the difference from the four neighbours, where contrast is low.
};

}  // namespace halation::post
