// Bloom: the glow around bright light.
#include <cmath>

#include "core/setting_rows.hpp"
#include "post/chain_builder.hpp"
#include "post/effect.hpp"

namespace halation::post {
namespace {

constexpr int max_kernel_size = 63;

struct ThresholdParams {
  float threshold;
  float threshold_end;
  float knee;
};

struct BlurParams {
  struct Tap {
    float offset_x, offset_y, weight, unused;
  };
  std::array<float, 2> texel;
  int tap_count;
  int unused;
  std::array<Tap, (max_kernel_size + 1) / 2> taps;
};

struct BloomParams {
  std::array<float, 2> glow_scale;
  std::array<float, 2> glow_offset;
  float intensity;
};

void describe(SettingRows& rows) {
  const BloomSettings& bloom = rows.look.bloom;
  rows.add("bloom.enabled", bloom.enabled, "A glow around bright light.");
  rows.add("bloom.method", bloom.method, {"physical", "kawase", "dual-kawase", "gaussian"},
           "How the glow is blurred.");
  rows.add("bloom.intensity", bloom.intensity, {0, 16}, "How strong the glow is.");
  rows.add("bloom.threshold_mode", bloom.threshold_mode, {"none", "smoothstep", "soft-knee"},
           "Which light glows.");
  rows.add("bloom.threshold", bloom.threshold, {0, 1000}, "The brightness at which light starts to glow.");
  rows.add("bloom.threshold_end", bloom.threshold_end, {0, 1000},
           "With smoothstep, the brightness at which light glows fully.");
  rows.add("bloom.knee", bloom.knee, {0, 1},
           "With soft-knee, the width of the bend as a share of the threshold.");
  rows.add("bloom.kernel_size", bloom.kernel_size, {1, max_kernel_size, "texels"},
           "With gaussian, the kernel's width at half size. An even width acts as the next odd one.");
  rows.add("bloom.sigma", bloom.sigma, {0.1, 32, "texels"},
           "With gaussian, the standard deviation at half size.");
}

// Neighbouring weights are paired, so that one bilinear tap does the work of two.
BlurParams gaussian_taps(const BloomSettings& bloom, gpu::Size size, bool vertical) {
  const int radius = bloom.kernel_size / 2;
  const auto weight = [&](int at) {
    return at > radius ? 0.0f : std::exp(-0.5f * float(at * at) / (bloom.sigma * bloom.sigma));
  };
  float total = 0;
  for (int at = -radius; at <= radius; ++at) total += weight(at);

  BlurParams params{{1.0f / float(size.width), 1.0f / float(size.height)}};
  for (int at = -radius; at <= radius; at += 2) {
    const float both = weight(at) + weight(at + 1);
    const float offset = float(at) + (both > 0 ? weight(at + 1) / both : 0);
    params.taps[params.tap_count++] = {vertical ? 0 : offset * params.texel[0],
                                       vertical ? offset * params.texel[1] : 0, both / total};
  }
  return params;
}

void add(ChainBuilder& chain) {
  const BloomSettings& bloom = chain.look().bloom;
  if (!bloom.enabled) return;

  // A black border of one texel makes clamping read black outside the picture.
  const gpu::Size half = chain.size().halved(), padded{half.width + 2, half.height + 2};
  graph::Resource glow = chain.target("bloom.bright", padded, Storage::light);
  chain.pass({.name = "bloom.bright",
              .shader = "post/bloom/bright.glsl",
              .defines = {{"THRESHOLD_MODE", int(bloom.threshold_mode)}},
              .inputs = {chain.picture(Reading::rough)},
              .params = ThresholdParams{bloom.threshold, bloom.threshold_end, bloom.knee},
              .outputs = {glow}});
  for (const bool vertical : {false, true}) {
    const std::string name = vertical ? "bloom.blur_y" : "bloom.blur_x";
    const graph::Resource source = std::exchange(glow, chain.target(name, padded, Storage::light));
    chain.pass({.name = name,
                .shader = "post/bloom/gaussian.glsl",
                .inputs = {{"source", source, gpu::linear}},
                .params = gaussian_taps(bloom, padded, vertical),
                .outputs = {glow}});
  }
  const float width = float(padded.width), height = float(padded.height);
  chain.stage({.name = "bloom",
               .shader = "post/bloom/bloom.glsl",
               .slight = true,
               .inputs = {{"bloom_glow", glow, gpu::linear}},
               .params = BloomParams{
                   {0.5f / width, 0.5f / height}, {1.25f / width, 1.25f / height}, bloom.intensity}});
}

}  // namespace

extern const Effect bloom_effect{"bloom", describe, add};

}  // namespace halation::post
