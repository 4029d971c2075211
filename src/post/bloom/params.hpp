// What bloom's passes are given.
#pragma once

#include <array>

namespace halation::post {

// Mirrors BloomSource in source.glsl.
struct BloomSourceParams {
  float threshold;
  float ramp_scale;  // One over the width of the smoothstep.
  float knee;        // Half the width of the soft knee.
  float knee_scale;
};

// Mirrors Bloom in bloom.glsl.
struct BloomParams {
  BloomSourceParams source;
  std::array<float, 2> glow_scale;  // From a pixel to the glow's uv.
  std::array<float, 2> glow_offset;
  std::array<float, 3> glow_gain;
  float scattered;  // The share of its own glowing light that a pixel gives up.
  float dirt_gain;
  float alpha_gain;  // Coverage for each unit of glow.
};

// Mirrors resample.glsl.
struct BloomResampleParams {
  BloomSourceParams source;
  float scale;  // Texels of the result in one of the source.
  int source_size;
  int tap_count;
};

// Mirrors filter.glsl.
struct BloomFilterParams {
  std::array<float, 2> texel;  // Of the result.
  std::array<float, 2> source_texel;
  float own_weight;  // Of the level's own light, on the way up.
};

inline constexpr int max_gaussian_size = 63;

// Mirrors gaussian.glsl.
struct BloomGaussianParams {
  // Taken twice, at plus and minus its offset in texels.
  struct Tap {
    float offset, weight;
  };
  std::array<float, 2> texel;
  std::array<float, 2> axis;
  int tap_count;
  std::array<int, 3> unused;
  std::array<Tap, (max_gaussian_size + 1) / 4> taps;
};

}  // namespace halation::post
