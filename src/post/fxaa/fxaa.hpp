// What the FXAA stage is given.
#pragma once

namespace halation::post {

// Mirrors Fxaa in fxaa.glsl.
struct FxaaParams {
  float threshold;
  float subpixel;
  int steps;     // Of the search for each end of an edge. The first is one pixel.
  float growth;  // From one step to the next.
};

}  // namespace halation::post
