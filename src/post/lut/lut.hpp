// What the LUT stages are given.
#pragma once

#include <array>

#include "core/glsl_types.hpp"
#include "gpu/variant.hpp"
#include "post/color_space/color_space.hpp"

namespace halation::glsl {
#include "post/lut/constants.glsl"
}

namespace halation::post {

inline constexpr gpu::Option<bool> lut_filters{"LUT_FILTERS"};
inline constexpr gpu::Option<bool> tonemap_lut_is_baked{"TONEMAP_LUT_IS_BAKED"};
inline constexpr gpu::Option<bool> tonemap_lut_aces{"TONEMAP_LUT_ACES"};
inline constexpr gpu::Option<bool> tonemap_lut_gives_codes{"TONEMAP_LUT_GIVES_CODES"};

// Curves are stored in rows of this many entries, since they may be longer than a texture is wide. One more
// column repeats the next row's start, so that two neighbours always share a row.
inline constexpr int lut_curve_row = 1024;

// Mirrors LutTable in tables.glsl: from a colour to a place among the entries.
struct LutTableParams {
  std::array<float, 3> scale;
  float last;  // The index of the last entry along an axis.
  std::array<float, 3> domain_min;
  float unused;
};

// Mirrors Lut in lut.glsl.
struct LutParams {
  LutTableParams curves;
  LutTableParams cube;
};

// Mirrors TonemapLut in tonemap_lut.glsl.
struct TonemapLutParams {
  MatrixParams matrix;
  LutParams tables;
  float exponent;
};

}  // namespace halation::post
