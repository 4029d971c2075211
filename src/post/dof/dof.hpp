// Depth of field's constants, as its shaders take them. A radius is negative in front of the focus.
#pragma once

#include <halation/look.hpp>

#include <vector>

#include "gpu/types.hpp"

namespace halation::post {

// Mirrors Params in focus.glsl.
struct DofFocusParams {
  std::array<int, 2> pixel;
  float distance;     // Metres, or 0 to focus on the pixel.
  int search_stride;  // Pixels.
};

DofFocusParams dof_focus_params(const DofSettings& dof, gpu::Size size);

// Mirrors Params in radius.glsl.
struct DofRadiusParams {
  float lens_scale;    // Radius in pixels for each dioptre of defocus, when focused at infinity.
  float focal_length;  // Metres.
  float max_radius;    // Pixels.
  float ramp_start;    // Metres.
  float ramp_rate;     // Per metre.
};

DofRadiusParams dof_radius_params(const Look& look, gpu::Size size);

// The blur runs on a grid just coarse enough for the widest circle to be gathered with no gaps.
struct DofGrid {
  int step;  // Pixels along a texel.
  gpu::Size size;
  float max_radius;  // Texels.
};

DofGrid dof_grid(const Look& look, gpu::Size size);

struct BokehTap {
  float x, y;
  float radius;  // Of the smallest aperture whose edge passes through the tap.
  float unused;
};

inline constexpr int max_bokeh_taps = 960;

// Every texel that an aperture of `max_radius` touches, nearest first. A polygon has its circle's area.
std::vector<BokehTap> bokeh_taps(const DofSettings& dof, float max_radius);
// The side of a tile, in texels, such that no tap reaches past the next tile.
int bokeh_tile_side(const std::vector<BokehTap>& taps);

// The directions of the hexagon's three one-sided blurs, with y down.
struct HexagonParams {
  std::array<float, 2> up, lower_left, lower_right;
};

HexagonParams hexagon_params(const DofSettings& dof);

}  // namespace halation::post
