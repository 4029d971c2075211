// Exposure: scaling scene light before the tone curve.
#include <cmath>

#include "core/setting_rows.hpp"
#include "post/chain_builder.hpp"
#include "post/effect.hpp"

namespace halation::post {
namespace {

struct ExposureParams {
  float gain;
};

void describe(SettingRows& rows) {
  rows.add("exposure.ev", rows.look.exposure.ev, {-24, 24, "stops"}, "Each stop doubles the light.");
}

void add(ChainBuilder& chain) {
  chain.stage({.name = "exposure",
               .shader = "post/exposure/exposure.glsl",
               .params = ExposureParams{std::exp2(chain.look().exposure.ev)}});
}

}  // namespace

extern const Effect exposure_effect{"exposure", describe, add};

}  // namespace halation::post
