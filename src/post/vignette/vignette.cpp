// Vignette: light falls off away from a lens's axis.
#include "post/vignette/vignette.hpp"

#include <algorithm>
#include <cmath>

#include "core/setting_rows.hpp"
#include "post/chain_builder.hpp"
#include "post/effect.hpp"

namespace halation::post {
namespace {

void describe(SettingRows& rows) {
  const VignetteSettings& vignette = rows.look.vignette;
  rows.add("vignette.enabled", vignette.enabled, "Darkens the corners, as a lens does.");
  rows.add("vignette.intensity", vignette.intensity, {0, 1}, "The share of light that the corners lose.");
  rows.add("vignette.start", vignette.start, {0, 0.95},
           "Where darkening begins, from the centre (0) to the corners (1).");
}

void add(ChainBuilder& chain) {
  const VignetteSettings& vignette = chain.look().vignette;
  if (!vignette.enabled) return;
  const float width = float(chain.size().width), height = float(chain.size().height);
  const float corner = 0.5f * std::hypot(width, height);
  const float corner_tangent = std::sqrt(1 / std::sqrt(std::max(1 - vignette.intensity, 1e-4f)) - 1);
  chain.stage(
      {.name = "vignette",
       .shader = "post/vignette/vignette.glsl",
       .params = VignetteParams{
           {width / corner, height / corner}, vignette.start, corner_tangent / (1 - vignette.start)}});
}

}  // namespace

extern const Effect vignette_effect{"vignette", describe, add};

}  // namespace halation::post
