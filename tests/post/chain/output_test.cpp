// The two ends of the chain: the guard and decoding, then tone curves, encoding, dither and alpha.
#include <halation/settings.hpp>

#include <cmath>
#include <limits>

#include "core/color.hpp"
#include "support/chain.hpp"

namespace halation {
namespace {
using namespace test;

constexpr PixelFormat png16{.type = SampleType::u16, .transfer = Transfer::srgb, .alpha = Alpha::straight};
constexpr float infinity = std::numeric_limits<float>::infinity();

Image row_of(const std::vector<Pixel>& pixels, PixelFormat format = {}) {
  return painted(
      int(pixels.size()), 1, [&](int x, int) { return pixels[x]; }, format);
}

Look with_curve(const std::string& name) {
  Look look = linear_look();
  EXPECT_OK(set(look, "tonemap.operator", name));
  return look;
}

TEST(Tonemap, EachCurveHasItsPublishedValues) {
  const std::pair<const char*, std::array<double, 3>> curves[] = {
      {"none", {0.18, 1, 4}},
      {"exponential", {0.194265, 0.698806, 0.991770}},
      {"reinhard", {0.152542, 0.5, 0.8}},
      {"aces", {0.266899, 0.803797, 0.973417}},
      {"aces-hill", {0.105591, 0.619115, 0.909014}},
      {"simple-filmic", {0.538504, 1, 1}},
      {"pbr-neutral", {0.14, 0.869091, 0.983256}},
      {"agx", {0.214502, 0.590136, 0.860910}}};
  const Image greys = row_of({{0.18f, 0.18f, 0.18f, 1}, {1, 1, 1, 1}, {4, 4, 4, 1}});
  for (const auto& [name, expected] : curves) {
    const Image result = run(with_curve(name), greys);
    for (int x = 0; x < 3; ++x) EXPECT_NEAR(result.pixel(x, 0)[1], expected[x], 2e-4) << name;
  }
}

TEST(Tonemap, ColouredLightGoesThroughTheRightMatrices) {
  const std::pair<const char*, std::array<double, 3>> curves[] = {
      {"aces-hill", {0.93693, 0.81119, 0.52242}},
      {"pbr-neutral", {0.98326, 0.63995, 0.38247}},
      {"agx", {0.89034, 0.74118, 0.54342}}};
  for (const auto& [name, expected] : curves) {
    const Pixel result = run(with_curve(name), row_of({{4, 2, 0.5f, 1}})).pixel(0, 0);
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(result[c], expected[c], 2e-4) << name;
  }
}

TEST(Tonemap, NeutralLiftsLessFromTheDarks) {
  const Pixel result = run(with_curve("pbr-neutral"), row_of({{0.04f, 0.5f, 0.2f, 1}})).pixel(0, 0);
  EXPECT_NEAR(result[0], 6.25 * 0.04 * 0.04, 1e-5);
  EXPECT_NEAR(result[1], 0.5 - 0.03, 1e-5);
}

TEST(Tonemap, EveryCurveHoldsExtremesToTheUnitRange) {
  const Image extremes =
      row_of({{-5, -0.2f, -1, 1}, {0, 0, 0, 1}, {infinity, 0, NAN, 1}, {6e4f, 6e4f, 6e4f, 1}});
  for (int op = int(ToneMapper::exponential); op <= int(ToneMapper::false_color); ++op) {
    Look look = linear_look();
    look.tonemap.op = ToneMapper(op);
    look.exposure.ev = 24;
    const Image result = run(look, extremes);
    EXPECT_LE(max_difference(result, flat(4, 1, {0.5f, 0.5f, 0.5f, 1})), 0.5f) << op;
    EXPECT_LT(result.pixel(0, 0)[0], 1e-3) << op;
    EXPECT_GT(result.pixel(3, 0)[1], 0.99) << op;
  }
}

TEST(Tonemap, FalseColourIsGreyAtMiddleGreyBlueBelowAndRedAbove) {
  const Image result = run(with_curve("false-color"),
                           row_of({{0.18f, 0.18f, 0.18f, 1}, {0.02f, 0.02f, 0.02f, 1}, {8, 8, 8, 1}}));
  EXPECT_EQ(result.pixel(0, 0), (Pixel{0.18f, 0.18f, 0.18f, 1}));
  EXPECT_GT(result.pixel(1, 0)[2], 10 * result.pixel(1, 0)[1]);
  EXPECT_GT(result.pixel(2, 0)[0], 10 * result.pixel(2, 0)[1]);
}

TEST(Tonemap, AutoMapsOnlyHdrLightBoundForAStandardDisplay) {
  Look look = looks::none();
  look.tonemap.op = ToneMapper::automatic;
  EXPECT_NEAR(run(look, grey(1, 1, 1), png16).pixel(0, 0)[0], linear_to_srgb(0.869091f), 1e-4);
  EXPECT_EQ(code(run(look, flat(1, 1, {1, 1, 1, 1}, png8), png8), 0, 0), 255);
  look.output.transfer = Transfer::linear;
  EXPECT_EQ(run(look, grey(1, 1, 4)).pixel(0, 0)[0], 4);
  look.output.transfer = Transfer::pq;
  EXPECT_NEAR(run(look, grey(1, 1, 1), png16).pixel(0, 0)[0], 0.58069, 1e-4);
}

TEST(Guard, ReplacesWhatIsNotFiniteAndKeepsNegatives) {
  const Image bad = row_of({{NAN, infinity, -infinity, 1}, {1e9f, -0.25f, -NAN, 1}});
  const Image expected = row_of({{0, 65504, 0, 1}, {65504, -0.25f, 0, 1}});
  EXPECT_EQ(max_difference(run(linear_look(), bad), expected), 0);
  EXPECT_EQ(max_difference(run(linear_look(), bad.converted({.type = SampleType::f16})), expected), 0);
}

TEST(Guard, OneBadPixelActsAsItsReplacementInEveryLook) {
  for (const std::string_view name : {"classic", "default", "cinematic"}) {
    const Warnings no_depth;
    const Look look = looks::by_name(name).value();
    Image bad = noise(15, 15, 2), mended = bad;
    bad.set_pixel(3, 4, {NAN, -infinity, NAN, 1});
    mended.set_pixel(3, 4, {0, 0, 0, 1});
    bad.set_pixel(12, 11, {infinity, 1e20f, 1, 1});
    mended.set_pixel(12, 11, {65504, 65504, 1, 1});
    EXPECT_EQ(max_difference(run(look, bad, png8), run(look, mended, png8)), 0) << name;
  }
}

TEST(Encode, HappensExactlyOnceWithEachTransfer) {
  const std::pair<Transfer, int> codes[] = {
      {Transfer::srgb, 118}, {Transfer::gamma22, 117}, {Transfer::linear, 46}};
  for (const auto& [transfer, expected] : codes) {
    Look look = looks::none();
    look.output.transfer = transfer;
    for (const auto [width, height] : odd_sizes)
      EXPECT_EQ(code(run(look, grey(width, height, 0.18f), png8), width - 1, height - 1), expected);
  }
}

TEST(Encode, EveryCodeOfAPngComesBackEvenWithDitherAndAlpha) {
  const auto every_code = [](int x, int y) {
    return Pixel{float(x) / 255, float(255 - x) / 255, 0, float(y * 16 + 15) / 255};
  };
  const Image picture = painted(256, 16, every_code, png8);
  Look look = looks::none();
  EXPECT_EQ(max_difference(run(look, picture, png8), picture), 0);
  look.output.dither = true;
  EXPECT_EQ(max_difference(run(look, picture, png8), picture), 0);
}

TEST(Encode, SixteenBitsSurvive) {
  const Image picture = noise(64, 4, 1, 1, png16);
  EXPECT_LE(max_difference(run(looks::none(), picture, png16), picture), 1.01f / 65535);
}

TEST(Encode, PqPutsLightAtItsNitsInRec2020) {
  Look look = looks::none();
  look.output = {.transfer = Transfer::pq, .dither = false, .paper_white_nits = 100, .peak_nits = 4000};
  const Image result =
      run(look, row_of({{1, 1, 1, 1}, {2.03f, 2.03f, 2.03f, 1}, {10, 10, 10, 1}, {1, 0, 0, 1}}), png16);
  EXPECT_NEAR(result.pixel(0, 0)[1], 0.50808, 1e-4);
  EXPECT_NEAR(result.pixel(1, 0)[1], 0.58069, 1e-4);
  EXPECT_NEAR(result.pixel(2, 0)[1], 0.75183, 1e-4);
  EXPECT_NEAR(pq_to_nits(result.pixel(3, 0)[0]), 62.74, 0.1);
  EXPECT_NEAR(pq_to_nits(result.pixel(3, 0)[1]), 6.91, 0.02);
}

TEST(Encode, PqRollsOffTowardsThePeak) {
  Look look = looks::none();
  look.output.transfer = Transfer::pq;
  const Image result = run(look, row_of({{5, 5, 5, 1}, {10, 10, 10, 1}, {1e4f, 1e4f, 1e4f, 1}}), png16);
  const auto nits = [&](int x) { return pq_to_nits(result.pixel(x, 0)[1]); };
  EXPECT_GT(nits(0), 750);
  EXPECT_GT(nits(1), nits(0) + 20);
  EXPECT_NEAR(nits(2), 1000, 1);
}

TEST(Dither, KeepsTheMeanBetweenCodesAndRepeats) {
  Look look = looks::none();
  look.output.dither = true;
  for (const double wanted : {0.3, 40.25, 117.5, 254.8}) {
    const Image light = grey(32, 32, srgb_to_linear(float(wanted / 255)));
    const Image result = run(look, light, png8);
    EXPECT_NEAR(sum(result) / (32 * 32) * 255, wanted, 0.02);
    EXPECT_EQ(max_difference(result, run(look, light, png8)), 0);
  }
}

TEST(Dither, NeverTouchesLinearFloats) {
  Look look = linear_look();
  look.output.dither = true;
  const Image light = noise(15, 15, 100);
  EXPECT_EQ(max_difference(run(look, light), light), 0);
}

TEST(Encode, HalfFloatOutputNeverOverflows) {
  Look look = linear_look();
  look.exposure.ev = 4;
  EXPECT_EQ(run(look, grey(1, 1, 6e4f), {.type = SampleType::f16}).pixel(0, 0)[0], 65504);
  EXPECT_EQ(run(look, grey(1, 1, 6e4f)).pixel(0, 0)[0], 96e4f);
}

TEST(AlphaChannel, CurvesSeeColourWithoutItsCoverage) {
  const Image edge = row_of({{0.25f, 0.25f, 0.25f, 0.25f}}, premultiplied);
  EXPECT_NEAR(run(with_curve("reinhard"), edge).pixel(0, 0)[0], 0.5 * 0.25, 1e-6);
  EXPECT_NEAR(run(with_curve("reinhard"), edge, {.alpha = Alpha::straight}).pixel(0, 0)[0], 0.5, 1e-6);
}

TEST(AlphaChannel, AGlowWithNoCoverageKeepsItsColour) {
  const Image glow = row_of({{1, 1, 1, 0}}, premultiplied);
  EXPECT_EQ(run(with_curve("reinhard"), glow).pixel(0, 0), (Pixel{0.5f, 0.5f, 0.5f, 0}));
}

TEST(AlphaChannel, AnOpaqueTargetFlattensOverBlackAndAnOpaqueSourceIgnoresAlpha) {
  const Pixel half_white{1, 1, 1, 0.5f};
  EXPECT_EQ(run(linear_look(), row_of({half_white}, {.alpha = Alpha::straight}), {}).pixel(0, 0),
            (Pixel{0.5f, 0.5f, 0.5f, 1}));
  EXPECT_EQ(run(linear_look(), row_of({half_white})).pixel(0, 0), (Pixel{1, 1, 1, 1}));
}

TEST(AlphaChannel, ACanvasIsPremultipliedAfterEncoding) {
  constexpr PixelFormat canvas{
      .type = SampleType::u8, .transfer = Transfer::srgb, .alpha = Alpha::premultiplied};
  const Image drawn = run(looks::none(), row_of({{0.09f, 0.09f, 0.09f, 0.5f}}, premultiplied), canvas);
  EXPECT_EQ(code(drawn, 0, 0), 59);
  EXPECT_NEAR(run(linear_look(), drawn).pixel(0, 0)[0], 0.09, 1e-3);
}

}  // namespace
}  // namespace halation
