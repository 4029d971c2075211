// The uniform blocks that passes of the chain share.
#pragma once

#include <array>

namespace halation::post {

// Mirrors Frame in glsl/frame.glsl.
struct FrameBlock {
  std::array<int, 2> size;
  std::array<float, 2> texel;
  float time;
  int index;
};

// Mirrors Placement in fused.glsl.
struct PlacementParams {
  std::array<int, 2> scale;
  std::array<int, 2> offset;
  std::array<float, 2> pixel_to_uv;
};

}  // namespace halation::post
