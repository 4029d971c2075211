// Aberration, vignette, grading and grain.
#include <cmath>

#include "core/color.hpp"
#include "support/chain.hpp"

namespace halation {
namespace {
using namespace test;

// The mean column of one channel's light along a row.
double centre_of(const Image& image, int y, int channel) {
  double total = 0, weighted = 0;
  for (int x = 0; x < image.width(); ++x) {
    total += image.pixel(x, y)[channel];
    weighted += image.pixel(x, y)[channel] * (x + 0.5);
  }
  return weighted / total;
}

Look aberrant() {
  Look look = linear_look();
  look.aberration = {.enabled = true, .amount = 0.02f};
  return look;
}

TEST(Aberration, ShiftsRedOutAndBlueInByTheSameShareAtAnySizeAndQuality) {
  Look look = aberrant();
  for (const Quality quality : {Quality::low, Quality::medium, Quality::high})
    for (const int scale : {1, 2}) {
      look.chain.quality = quality;
      // 4:3, so the corner is 5/6 of the height from the centre. The bar is 1/2 of the height from it.
      const int height = 60 * scale;
      const auto bar = [&](int x, int) { return x / scale / 4 == 17 ? Pixel{1, 1, 1, 1} : Pixel{}; };
      const Image result = run(look, painted(80 * scale, height, bar, premultiplied));
      const double green = centre_of(result, height / 2, 1), shift = 0.02 * 0.6 * height;
      EXPECT_NEAR(green, 70 * scale, 1e-3);
      EXPECT_NEAR(centre_of(result, height / 2, 0) - green, shift, 0.06 * shift);
      EXPECT_NEAR(centre_of(result, height / 2, 2) - green, -shift, 0.06 * shift);
      const Pixel fringe = result.pixel(72 * scale, height / 2);
      EXPECT_GT(fringe[0], 0.3);
      EXPECT_NEAR(fringe[3], fringe[0], 1e-5);
    }
}

TEST(Aberration, LeavesAFlatField) {
  for (const auto [width, height] : odd_sizes) {
    const Image scene = flat(width, height, {0.25f, 0.5f, 4, 1});
    EXPECT_LT(max_difference(run(aberrant(), scene), scene), 1e-5);
  }
}

TEST(Vignette, IsRoundAndTakesItsShareAtTheCorners) {
  Look look = linear_look();
  look.vignette = {.enabled = true, .intensity = 0.75f, .start = 0.25f};
  for (const auto [width, height] : odd_sizes) {
    const Image result = run(look, flat(width, height, {2, 2, 2, 0.5f}, premultiplied));
    const Image expected = painted(width, height, [size = Size{width, height}](int x, int y) {
      const double radius =
          std::hypot(2 * x + 1 - size.width, 2 * y + 1 - size.height) / std::hypot(size.width, size.height);
      // A quarter of the light is left at 45 degrees.
      const auto value = float(2 * std::pow(std::cos(std::atan(std::max(radius - 0.25, 0.0) / 0.75)), 4));
      return Pixel{value, value, value, 0.5f};
    });
    EXPECT_LT(max_difference(result, expected), 1e-4);
  }
}

Rgb graded(GradeSettings grade, const Rgb& color) {
  static PostChain chain(device());
  Look look = linear_look();
  look.grade = std::move(grade);
  // Half covered, since grading must see the colour and not its coverage.
  const Image scene = flat(1, 1, {color[0] / 2, color[1] / 2, color[2] / 2, 0.5f}, premultiplied);
  const Pixel result = run(chain, look, {.color = memory(scene)}).pixel(0, 0);
  EXPECT_EQ(result[3], 0.5f);
  return {2 * result[0], 2 * result[1], 2 * result[2]};
}

void expect_near(const Rgb& actual, const Rgb& expected, float tolerance = 1e-4f) {
  for (int c = 0; c < 3; ++c)
    EXPECT_NEAR(actual[c], expected[c], tolerance * std::max(expected[c], 1.0f)) << c;
}

TEST(Grade, ChangesNothingUntilItIsSet) {
  for (const Rgb& color : {Rgb{0, 0, 0}, {0.18f, 0.5f, 1}, {300, 40, 20}, {-0.1f, 0.7f, 0.2f}})
    expect_near(graded({}, color), color);
  expect_near(graded({.enabled = false, .saturation = 0}, {1, 0, 0}), {1, 0, 0});
}

TEST(Grade, WhiteBalanceMakesItsIlluminantGrey) {
  // CIE illuminant A is a black body at 2856 K. One at 6500 K is a little pinker than D65.
  const Rgb lamp = graded({.temperature = 2856}, {1.8452f, 0.8260f, 0.2332f});
  const float level = luminance(lamp);
  expect_near({lamp[0] / level, lamp[1] / level, lamp[2] / level}, {1.043f, 0.984f, 1.035f}, 0.01f);

  const Rgb warm = graded({.temperature = 9000}, {1, 1, 1}), pink = graded({.tint = 0.5f}, {1, 1, 1});
  EXPECT_TRUE(warm[0] > 1.05 && warm[2] < 0.85);
  EXPECT_TRUE(pink[0] > 1.03 && pink[1] < 0.98 && pink[2] > 1.03);
  EXPECT_NEAR(luminance(warm), 1, 1e-3);
  EXPECT_NEAR(luminance(pink), 1, 1e-3);
}

TEST(Grade, ContrastTurnsAboutMiddleGrey) {
  expect_near(graded({.contrast = 2}, {0.09f, 0.18f, 0.36f}), {0.045f, 0.18f, 0.72f});
  expect_near(graded({.contrast = 2, .gamma = {2, 1, 0.5f}}, {0.3f, 0.3f, 0.3f}), {0.707107f, 0.5f, 0.25f});
}

TEST(Grade, SaturationKeepsLuminance) {
  expect_near(graded({.saturation = 0}, {1, 0, 0}), {0.2126f, 0.2126f, 0.2126f});
  expect_near(graded({.saturation = 2}, {0, 1, 0}), {-0.7152f, 1.2848f, -0.7152f});
}

TEST(Grade, LiftGammaAndGainSetBlackMiddleAndWhite) {
  const GradeSettings ends{.lift = {0.1f, 0, 0.02f}, .gamma = {2, 1, 0.5f}, .gain = {1, 0.5f, 2}};
  expect_near(graded(ends, {0, 0, 0}), ends.lift);
  expect_near(graded(ends, {1, 1, 1}), ends.gain);
  expect_near(graded({.gamma = {2, 1, 0.5f}}, {0.25f, 0.25f, 0.25f}), {0.5f, 0.25f, 0.0625f});
}

// The encoded picture of a flat field, less that field.
Image grain_of(int width, int height, float size, int index = 0, float level = 0.5f) {
  static PostChain chain(device());
  Look look = looks::none();
  look.grain = {.enabled = true, .intensity = 0.05f, .size = size};
  const Image scene = grey(width, height, srgb_to_linear(level));
  const Image result = run(chain, look, {.color = memory(scene), .index = index});
  return painted(width, height, [&](int x, int y) { return Pixel{result.pixel(x, y)[0] - level, 0, 0, 1}; });
}

double mean_product(const Image& a, const Image& b, int right = 0, int down = 0) {
  double total = 0;
  for (int y = down; y < a.height(); ++y)
    for (int x = right; x < a.width(); ++x) total += a.pixel(x, y)[0] * b.pixel(x - right, y - down)[0];
  return total / ((a.width() - right) * (a.height() - down));
}

TEST(Grain, HasItsDeviationAndKeepsTheMean) {
  for (const float pixels : {0.5f, 1.0f, 1.7f, 2.5f}) {
    const Image grain = grain_of(257, 131, pixels / 131);
    EXPECT_NEAR(sum(grain) / (257 * 131), 0, 2e-3);
    EXPECT_NEAR(std::sqrt(mean_product(grain, grain)), 0.05 * std::min(pixels, 1.0f), 2e-3);
  }
}

TEST(Grain, DependsOnlyOnPlaceAndFrame) {
  const Image first = grain_of(128, 100, 0.01f, 7), next = grain_of(128, 100, 0.01f, 8);
  EXPECT_EQ(max_difference(first, grain_of(128, 100, 0.01f, 7)), 0);
  const double variance = mean_product(first, first);
  for (const double product :
       {mean_product(first, next), mean_product(first, first, 1), mean_product(first, first, 0, 1)})
    EXPECT_LT(std::abs(product), 0.04 * variance);
}

TEST(Grain, IsTheSameAtTwoResolutions) {
  const Image small = grain_of(40, 100, 0.02f), large = grain_of(80, 200, 0.02f);
  EXPECT_GT(mean_product(small, small, 1), 0.5 * mean_product(small, small));
  EXPECT_LT(max_difference(small, painted(40, 100, [&](int x, int y) { return large.pixel(2 * x, 2 * y); })),
            1e-5);
}

TEST(Grain, LeavesBlackAndWhite) {
  for (const float level : {0.0f, 1.0f})
    EXPECT_LT(max_difference(grain_of(9, 100, 0.01f, 0, level), grey(9, 100, 0)), 1e-4);
}

}  // namespace
}  // namespace halation
