// The look `classic` against a plain double-precision evaluation that shares no code with it.
#include <cmath>

#include "support/chain.hpp"

namespace halation {
namespace {
using namespace test;

class Textbook {
 public:
  Textbook(const Image& scene, const Look& look)
      : scene_(scene), bloom_(look.bloom), rate_(look.tonemap.exponential_rate) {}

  double code(int x, int y, int channel) const {
    const int radius = bloom_.kernel_size / 2;
    double glow = 0, total = 0;
    for (int j = -radius; j <= radius; ++j) {
      for (int i = -radius; i <= radius; ++i) {
        const double weight = std::exp(-(i * i + j * j) / (2.0 * bloom_.sigma * bloom_.sigma));
        glow += weight * bilinear((x + 0.5) / 2 + i, (y + 0.5) / 2 + j, channel);
        total += weight;
      }
    }
    const double lit = light(x, y, channel) + bloom_.intensity * glow / total;
    return 255 * std::pow(1 - std::exp(-rate_ * lit), 1 / 2.2);
  }

 private:
  double light(int x, int y, int channel) const {
    if (x < 0 || y < 0 || x >= scene_.width() || y >= scene_.height()) return 0;
    const double stored = scene_.pixel(x, y)[channel];
    return scene_.format().type == SampleType::u8 ? std::pow(stored, 2.2) : stored;
  }

  double bright(int x, int y, int channel) const {
    double mean[3];
    for (int c = 0; c < 3; ++c)
      mean[c] = (light(2 * x, 2 * y, c) + light(2 * x + 1, 2 * y, c) + light(2 * x, 2 * y + 1, c) +
                 light(2 * x + 1, 2 * y + 1, c)) /
                4;
    const double luma = 0.299 * mean[0] + 0.587 * mean[1] + 0.114 * mean[2];
    const double t =
        std::clamp((luma - bloom_.threshold) / (bloom_.threshold_end - bloom_.threshold), 0.0, 1.0);
    return mean[channel] * t * t * (3 - 2 * t);
  }

  double bilinear(double u, double v, int channel) const {
    const int x = int(std::floor(u - 0.5)), y = int(std::floor(v - 0.5));
    const double across = u - 0.5 - x, down = v - 0.5 - y;
    return std::lerp(std::lerp(bright(x, y, channel), bright(x + 1, y, channel), across),
                     std::lerp(bright(x, y + 1, channel), bright(x + 1, y + 1, channel), across), down);
  }

  const Image& scene_;
  BloomSettings bloom_;
  double rate_;
};

// Dark, with bright patches inside and along the left and top edges only, so that wrapping would show.
Image patchy_scene(int width, int height, PixelFormat format) {
  const Image grain = noise(width, height, 1);
  return painted(
      width, height,
      [&](int x, int y) {
        const float gain = x < 2 || y < 1 ? 9.0f : (x / 3 + y / 3) % 5 == 0 ? 1.5f : 0.05f;
        const Pixel value = grain.pixel(x, y);
        return Pixel{value[0] * gain, value[1] * gain, value[2] * gain, 1};
      },
      format);
}

void expect_textbook(const Image& scene, const Look& look) {
  const Image result = run(look, scene, png8);
  const Textbook textbook(scene, look);
  for (int y = 0; y < scene.height(); ++y)
    for (int x = 0; x < scene.width(); ++x)
      ASSERT_NEAR(code(result, x, y, (x + y) % 3), textbook.code(x, y, (x + y) % 3), 1) << x << ", " << y;
}

TEST(Classic, IsWithinOneCodeOfTheTextbookEverywhere) {
  for (const auto [width, height] : {Size{32, 20}, {15, 15}, {1, 1}, {2, 9}, {67, 1}})
    expect_textbook(patchy_scene(width, height, {.type = SampleType::f16}), looks::classic());
}

TEST(Classic, DecodesEightBitInputWithAPowerOfTwoPointTwo) {
  expect_textbook(patchy_scene(18, 12, png8), looks::classic());
}

TEST(Classic, FollowsItsSettings) {
  Look look = looks::classic();
  look.bloom.threshold = 0.2f;
  look.bloom.threshold_end = 1.4f;
  look.bloom.kernel_size = 11;
  look.bloom.sigma = 2.5f;
  look.bloom.intensity = 0.4f;
  look.tonemap.exponential_rate = 2;
  expect_textbook(patchy_scene(18, 12, {}), look);
}

TEST(Classic, FlatFieldsHaveTheirKnownCodes) {
  EXPECT_EQ(code(run(looks::classic(), grey(32, 32, 0.18f), png8), 16, 16), 121);
  EXPECT_EQ(code(run(looks::classic(), grey(32, 32, 1), png8), 16, 16), 244);
}

TEST(Classic, AlphaPassesThrough) {
  const Image scene = painted(
      16, 16,
      [](int x, int) {
        return Pixel{2, 2, 2, float(x) / 15};
      },
      premultiplied);
  const Image result = run(looks::classic(), scene, png8);
  for (int x = 0; x < 16; ++x) EXPECT_EQ(code(result, x, 8, 3), x * 17);
}

TEST(Classic, HasOneFullSizePass) {
  PostChain chain(device());
  const Image scene = grey(64, 64, 1);
  run(chain, looks::classic(), {.color = memory(scene)}, png8);
  const std::vector<std::string> expected{"bloom.bright", "bloom.blur_x", "bloom.blur_y",
                                          "bloom+exposure+tonemap+encode"};
  EXPECT_EQ(pass_names(chain.stats()), expected);
}

}  // namespace
}  // namespace halation
