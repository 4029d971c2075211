// FXAA and sharpening. Pictures go in and come out sRGB-encoded, as both effects see them.
#include <algorithm>
#include <cmath>

#include "support/chain.hpp"

namespace halation {
namespace {
using namespace test;

constexpr PixelFormat encoded{.transfer = Transfer::srgb, .alpha = Alpha::premultiplied};

Image shaded(int width, int height, const std::function<float(int x, int y)>& shade) {
  const auto paint = [&](int x, int y) { return Pixel{shade(x, y), shade(x, y), shade(x, y), 1}; };
  return painted(width, height, paint, encoded);
}

// The share of a pixel under a line through the middle of a 64x64 picture, from `samples` squared points.
float under_line(int x, int y, double degrees, int samples) {
  const double angle = degrees * std::acos(-1.0) / 180;
  int count = 0;
  for (int j = 0; j < samples; ++j)
    for (int i = 0; i < samples; ++i)
      count += (y + (j + 0.5) / samples - 32.1) * std::cos(angle) >
               (x + (i + 0.5) / samples - 32.3) * std::sin(angle);
  return float(count) / float(samples * samples);
}

Image edge(double degrees, int samples) {
  return shaded(64, 64, [&](int x, int y) { return 0.1f + 0.8f * under_line(x, y, degrees, samples); });
}

Look smoothing() {
  Look look = looks::none();
  look.fxaa.enabled = true;
  return look;
}

Look sharpening(float intensity = 1) {
  Look look = looks::none();
  look.sharpen = {.enabled = true, .intensity = intensity};
  return look;
}

TEST(Fxaa, BringsAJaggedEdgeCloserToTheTrueOne) {
  PostChain chain(device());
  Look look = smoothing();
  // Short steps tell less of where the line is, so the edge at 200 degrees gains least.
  for (const double degrees : {5.0, 14.0, 80.0, 105.0, 170.0, 200.0, 262.0}) {
    const Image jagged = edge(degrees, 1), exact = edge(degrees, 8);
    for (const Quality quality : {Quality::low, Quality::medium, Quality::high}) {
      look.chain.quality = quality;
      const double gain = psnr(run(chain, look, {.color = memory(jagged)}), exact) - psnr(jagged, exact);
      EXPECT_GT(gain, degrees == 200 ? 5 : quality == Quality::low ? 6 : 8) << degrees << " " << int(quality);
    }
  }
}

TEST(Fxaa, LeavesFlatAreasAndFaintTexture) {
  for (const auto [width, height] : odd_sizes) {
    const Image faint = noise(width, height, 0.025f);
    const Image scene = shaded(width, height, [&](int x, int y) { return 0.4f + faint.pixel(x, y)[0]; });
    EXPECT_LT(max_difference(run(smoothing(), scene), scene), 5e-4);
  }
}

TEST(Fxaa, LeavesAnUprightEdgeSharp) {
  Look look = smoothing();
  look.fxaa.subpixel = 0;
  for (const double degrees : {0.0, 90.0})
    EXPECT_LT(max_difference(run(look, edge(degrees, 1)), edge(degrees, 1)), 1e-3);
}

TEST(Fxaa, SoftensALonePixel) {
  const Image result =
      run(smoothing(), shaded(9, 9, [](int x, int y) { return x == 4 && y == 4 ? 1.0f : 0.0f; }));
  EXPECT_NEAR(result.pixel(4, 4)[0], 0.5, 0.01);
}

TEST(Fxaa, SmoothsABlackOutlineOnATransparentBackground) {
  const auto outline = [](int samples) {
    return painted(
        64, 64,
        [&](int x, int y) {
          return Pixel{0, 0, 0, under_line(x, y, 10, samples)};
        },
        encoded);
  };
  const auto alpha = [](const Image& image) {
    return shaded(64, 64, [&](int x, int y) { return image.pixel(x, y)[3]; });
  };
  const Image exact = alpha(outline(8));
  EXPECT_GT(psnr(alpha(run(smoothing(), outline(1))), exact), psnr(alpha(outline(1)), exact) + 8);
}

TEST(Sharpen, SteepensASoftEdgeAndMoreSoAFaintOne) {
  const auto steepening = [](float contrast, float intensity) {
    const Image scene = shaded(
        16, 3, [&](int x, int) { return 0.5f + 0.5f * contrast * std::tanh((float(x) - 7.5f) / 1.5f); });
    const Image result = run(sharpening(intensity), scene);
    return (result.pixel(8, 1)[0] - result.pixel(7, 1)[0]) / (scene.pixel(8, 1)[0] - scene.pixel(7, 1)[0]);
  };
  EXPECT_NEAR(steepening(0.9f, 0), 1, 0.01);
  EXPECT_GT(steepening(0.9f, 1), 1.1);
  EXPECT_GT(steepening(0.1f, 1), steepening(0.9f, 1) + 0.2);
}

TEST(Sharpen, DoesNotRing) {
  const Image step = edge(20, 1);
  EXPECT_LT(max_difference(run(sharpening(), step), step), 1e-3);
  for (const auto [width, height] : odd_sizes) {
    const Image scene = noise(width, height, 1, 1, encoded), result = run(sharpening(), scene);
    for (int y = 0; y < height; ++y)
      for (int x = 0; x < width; ++x) {
        const auto [least, most] =
            std::minmax({scene.pixel(x, y)[0], scene.pixel(std::max(x - 1, 0), y)[0],
                         scene.pixel(std::min(x + 1, width - 1), y)[0], scene.pixel(x, std::max(y - 1, 0))[0],
                         scene.pixel(x, std::min(y + 1, height - 1))[0]});
        ASSERT_NEAR(result.pixel(x, y)[0], (least + most) / 2, (most - least) / 2 + 1e-3);
      }
  }
}

}  // namespace
}  // namespace halation
