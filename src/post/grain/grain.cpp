// Film grain.
#include "post/grain/grain.hpp"

#include <algorithm>

#include "core/setting_rows.hpp"
#include "post/chain_builder.hpp"
#include "post/effect.hpp"

namespace halation::post {
namespace {

void describe(SettingRows& rows) {
  const GrainSettings& grain = rows.look.grain;
  rows.add("grain.enabled", grain.enabled, "Film grain, strongest in the mid-tones and new in each frame.");
  rows.add("grain.intensity", grain.intensity, {0, 0.25},
           "The standard deviation in the mid-tones, as a share of the display's range.");
  rows.add("grain.size", grain.size, {0.0001, 0.02, "of the height"}, "The width of one grain.");
}

void add(ChainBuilder& chain) {
  const GrainSettings& grain = chain.look().grain;
  if (!grain.enabled) return;
  // A pixel that covers several grains shows their mean, which varies less.
  const float pixels = grain.size * float(chain.size().height);
  chain.stage({.name = "grain",
               .shader = "post/grain/grain.glsl",
               .space = Space::display,
               .params = GrainParams{1 / std::max(pixels, 1.0f), grain.intensity * std::min(pixels, 1.0f)}});
}

}  // namespace

extern const Effect grain_effect{"grain", describe, add};

}  // namespace halation::post
