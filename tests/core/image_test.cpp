#include <gtest/gtest.h>
#include <halation/image.hpp>

#include <cmath>

#include "core/color.hpp"
#include "core/half.hpp"

namespace halation {
namespace {

TEST(Half, EveryValueSurvivesARoundTrip) {
  for (std::uint32_t bits = 0; bits <= 0xffff; ++bits) {
    const float value = half_to_float(bits);
    if (std::isnan(value)) continue;
    ASSERT_EQ(float_to_half(value), bits);
  }
  EXPECT_EQ(half_to_float(0x7bff), half_max);
  EXPECT_EQ(half_to_float(0x0001), 0x1p-24f);
  EXPECT_TRUE(std::isnan(half_to_float(float_to_half(NAN))));
}

TEST(Half, TiesRoundToEven) {
  EXPECT_EQ(float_to_half(1 + 0x1p-11f), 0x3c00);
  EXPECT_EQ(float_to_half(1 + 3 * 0x1p-11f), 0x3c02);
  EXPECT_EQ(float_to_half(65520.0f), 0x7c00);
}

TEST(Color, PqHasItsPublishedValues) {
  EXPECT_NEAR(nits_to_pq(100), 0.50808, 1e-5);
  EXPECT_NEAR(nits_to_pq(1000), 0.75183, 1e-5);
  EXPECT_NEAR(encode(Transfer::pq, {1, 1, 1})[1], 0.58069, 1e-5);
  EXPECT_NEAR(decode(Transfer::pq, encode(Transfer::pq, {2, 0.5f, 0.1f}))[2], 0.1, 1e-4);
}

TEST(Image, ConversionPremultipliesInLinearLight) {
  Image png(1, 1, {.type = SampleType::u16, .transfer = Transfer::srgb, .alpha = Alpha::straight});
  png.set_pixel(0, 0, {0.5f, 1, 0, 0.5f});
  const Image linear = png.converted({.alpha = Alpha::premultiplied});
  EXPECT_NEAR(linear.pixel(0, 0)[0], 0.214 / 2, 1e-4);
  EXPECT_NEAR(linear.pixel(0, 0)[1], 0.5, 1e-4);
  EXPECT_EQ(linear.converted(png.format()).pixel(0, 0), png.pixel(0, 0));
}

TEST(Image, GreyWidensToOpaqueColour) {
  Image grey(2, 1, {.channels = 1, .type = SampleType::u8});
  grey.row<std::uint8_t>(0)[1] = 51;
  const std::array<float, 4> expected{0.2f, 0.2f, 0.2f, 1};
  EXPECT_EQ(grey.converted({.type = SampleType::u8}).pixel(1, 0), expected);
  EXPECT_EQ(grey.converted({}).pixel(1, 0), expected);
}

TEST(Image, FlatteningKeepsAGlowWithNoCoverage) {
  Image glow(1, 1, {.alpha = Alpha::premultiplied});
  glow.set_pixel(0, 0, {3, 2, 1, 0});
  EXPECT_EQ(glow.converted({.channels = 3}).pixel(0, 0), (std::array<float, 4>{3, 2, 1, 1}));
}

}  // namespace
}  // namespace halation
