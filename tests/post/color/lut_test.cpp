// LUTs against a plain evaluator, and looks baked into them.
#include <algorithm>
#include <cmath>
#include <random>

#include "core/color.hpp"
#include "support/chain.hpp"

namespace halation {
namespace {
using namespace test;

Lut::Table random_table(int size, int axes, float low, float high) {
  std::mt19937 random(size);
  std::uniform_real_distribution<float> value(low, high);
  Lut::Table table{.size = size};
  table.entries.resize(std::size_t(std::pow(size, axes)));
  for (Rgb& entry : table.entries) entry = {value(random), value(random), value(random)};
  return table;
}

struct Place {
  std::array<int, 3> cell;
  Rgb fraction;
};

Place place_in(const Lut::Table& table, const Rgb& color) {
  Place place{};
  for (int c = 0; c < 3; ++c) {
    const double share = double(color[c] - table.domain_min[c]) / (table.domain_max[c] - table.domain_min[c]);
    const double at = std::clamp(share, 0.0, 1.0) * (table.size - 1);
    place.cell[c] = std::min(int(at), table.size - 2);
    place.fraction[c] = float(at - place.cell[c]);
  }
  return place;
}

// A corner's weight: the product of its fractions, or the gap between those that it has and lacks.
float corner_weight(int corner, const Rgb& fraction, LutInterpolation interpolation) {
  float product = 1, least_with = 1, most_without = 0;
  for (int c = 0; c < 3; ++c) {
    const bool far = (corner >> c & 1) != 0;
    product *= far ? fraction[c] : 1 - fraction[c];
    (far ? least_with : most_without) =
        far ? std::min(least_with, fraction[c]) : std::max(most_without, fraction[c]);
  }
  return interpolation == LutInterpolation::trilinear ? product : std::max(least_with - most_without, 0.0f);
}

Rgb evaluate(const Lut& lut, Rgb color, LutInterpolation interpolation) {
  if (lut.curves.size > 0) {
    const auto [cell, fraction] = place_in(lut.curves, color);
    for (int c = 0; c < 3; ++c)
      color[c] = std::lerp(lut.curves.entries[cell[c]][c], lut.curves.entries[cell[c] + 1][c], fraction[c]);
  }
  if (lut.cube.size == 0) return color;
  const auto [cell, fraction] = place_in(lut.cube, color);
  Rgb result{};
  for (int corner = 0; corner < 8; ++corner) {
    int index = 0;
    for (int c = 2; c >= 0; --c) index = index * lut.cube.size + cell[c] + (corner >> c & 1);
    for (int c = 0; c < 3; ++c)
      result[c] += corner_weight(corner, fraction, interpolation) * lut.cube.entries[index][c];
  }
  return result;
}

Look with_lut(Look look, Lut lut, LutSpace space = LutSpace::display) {
  look.grade.lut.data = std::make_shared<const Lut>(std::move(lut));
  look.grade.lut_space = space;
  return look;
}

// Colours from -0.5 to 2.5, with ties between channels in the first rows.
Image colours() {
  const Image random = noise(31, 23, 3);
  return painted(31, 23, [&](int x, int y) {
    Pixel value = random.pixel(x, y);
    if (y < 3) value[y] = value[(y + 1) % 3];
    if (y == 3) value[0] = value[1] = value[2];
    return Pixel{value[0] - 0.5f, value[1] - 0.5f, value[2] - 0.5f, 1};
  });
}

void expect_evaluated(const Lut& lut, LutSpace space, LutInterpolation interpolation, float tolerance) {
  Look look = with_lut(linear_look(), lut, space);
  look.grade.lut_interpolation = interpolation;
  const Transfer transfer = space == LutSpace::display ? Transfer::srgb : Transfer::linear;
  const Image scene = colours();
  const Image expected = painted(scene.width(), scene.height(), [&](int x, int y) {
    const Pixel value = scene.pixel(x, y);
    const Rgb result =
        decode(transfer, evaluate(lut, encode(transfer, {value[0], value[1], value[2]}), interpolation));
    return Pixel{result[0], result[1], result[2], 1};
  });
  EXPECT_LT(max_difference(run(look, scene), expected), tolerance);
}

TEST(Lut, CubesMatchAPlainEvaluator) {
  for (const int size : {2, 5, 33}) {
    Lut lut{.cube = random_table(size, 3, -0.5f, 1.5f)};
    expect_evaluated(lut, LutSpace::display, LutInterpolation::tetrahedral, 5e-4f);
    lut.cube.domain_min = {-1, 0, 0.25f};
    lut.cube.domain_max = {3, 2, 1.5f};
    expect_evaluated(lut, LutSpace::linear, LutInterpolation::tetrahedral, 2e-5f);
    expect_evaluated(lut, LutSpace::linear, LutInterpolation::trilinear, 0.01f);
  }
}

TEST(Lut, CurvesAndShapersMatchAPlainEvaluator) {
  for (const int size : {2, 1025}) {
    Lut lut{.curves = random_table(size, 1, -2, 6)};
    lut.curves.domain_min = {-0.25f, 0, 0};
    lut.curves.domain_max = {2, 1, 3};
    expect_evaluated(lut, LutSpace::linear, LutInterpolation::tetrahedral, 2e-3f);
    lut.cube = random_table(4, 3, 0, 1);
    lut.cube.domain_max = {5, 5, 5};
    expect_evaluated(lut, LutSpace::linear, LutInterpolation::tetrahedral, 2e-3f);
  }
}

TEST(Lut, TheIdentityKeepsEveryCodeAndAlpha) {
  const auto paint = [](int x, int y) {
    return Pixel{float(x) / 255, float((x * 7 + y * 50) % 256) / 255, float(255 - x) / 255, float(y + 1) / 5};
  };
  const Image codes = painted(256, 5, paint, png8);
  Look look = with_lut(looks::none(), identity_lut());
  EXPECT_EQ(max_difference(run(look, codes, png8), codes), 0);
  look.grade.lut_interpolation = LutInterpolation::trilinear;
  EXPECT_EQ(max_difference(run(look, codes, png8), codes), 0);
}

TEST(Lut, AMalformedTableIsAnError) {
  const Image scene = grey(2, 2, 0.5f);
  Image result(2, 2);
  const auto outcome = [&](const Lut& lut) {
    return PostChain(device()).run(with_lut(linear_look(), lut), {.color = memory(scene)}, memory(result));
  };
  EXPECT_TRUE(failed_with(outcome({}), {"grade.lut", "neither"}));
  EXPECT_TRUE(failed_with(outcome({.curves = random_table(1, 1, 0, 1)}), {"grade.lut", "at least 2"}));
  EXPECT_TRUE(failed_with(outcome({.cube = random_table(3, 2, 0, 1)}), {"9 entries", "27"}));
  Lut lut = identity_lut(2);
  lut.cube.domain_max[1] = 0;
  EXPECT_TRUE(failed_with(outcome(lut), {"grade.lut", "domain"}));
  lut = identity_lut(2);
  lut.cube.entries[0] = {NAN, INFINITY, -INFINITY};
  EXPECT_OK(outcome(lut));
  EXPECT_TRUE(all_finite(result));
}

Look graded() {
  Look look = looks::none();
  look.grade.enabled = true;
  look.grade.temperature = 7200;
  look.grade.saturation = 0.7f;
  look.grade.lift = {0.002f, 0.004f, 0.01f};
  look.grade.gamma = {1, 0.9f, 1.1f};
  look.grade.gain = {0.9f, 0.9f, 0.8f};
  return look;
}

// The worst difference in codes between a look and its baked LUT.
float baking_error(const Look& look, const Image& scene, int size) {
  const auto lut = bake_lut(device(), look, size);
  EXPECT_OK(lut);
  const Look baked = with_lut(looks::none(), *lut, look.grade.lut_space);
  return 255 * max_difference(run(look, scene), run(baked, scene));
}

TEST(Bake, AGradeBecomesAPlainCubeThatGivesTheSamePicture) {
  Look look = graded();
  const Image scene = noise(40, 40, 1, 1, png8);
  EXPECT_EQ(bake_lut(device(), look)->curves.size, 0);
  EXPECT_LT(baking_error(look, scene, 32), 1);
  look.grade.lut_space = LutSpace::linear;
  EXPECT_LT(baking_error(look, scene, 32), 1);

  Lut rotation = identity_lut(2);
  for (Rgb& entry : rotation.cube.entries) entry = {entry[1], entry[2], entry[0]};
  EXPECT_LT(baking_error(with_lut(graded(), rotation), scene, 32), 1);
}

TEST(Bake, AToneCurveGetsAShaperForHdrLight) {
  const Image random = noise(40, 40, 1);
  const Image scene = painted(40, 40, [&](int x, int y) {
    const Pixel value = random.pixel(x, y);
    const float level = std::exp2(0.4f * float(x) - 10);
    return Pixel{level * value[0], level * value[1], level * value[2], 1};
  });
  Look look = graded();
  look.exposure.ev = 1;
  for (const ToneMapper op : {ToneMapper::reinhard, ToneMapper::agx})
    for (const LutSpace space : {LutSpace::display, LutSpace::linear}) {
      look.tonemap.op = op;
      look.grade.lut_space = space;
      EXPECT_LT(baking_error(look, scene, 65), 1.5) << int(op) << " " << int(space);
    }
}

TEST(Bake, LeavesOutWhatDependsOnPlaceOrTime) {
  Look look = looks::cinematic();
  look.exposure.automatic = true;
  look.tonemap.op = ToneMapper::automatic;
  look.grade = {};
  const Lut baked = bake_lut(device(), look, 5).value(), identity = identity_lut(5);
  ASSERT_EQ(baked.cube.entries.size(), 125);
  for (int i = 0; i < 375; ++i)
    ASSERT_NEAR(baked.cube.entries[i / 3][i % 3], identity.cube.entries[i / 3][i % 3], 1e-4);
}

TEST(Bake, RefusesABadSizeOrLook) {
  EXPECT_TRUE(failed_with(bake_lut(device(), {}, 1), {"2 to 129"}));
  EXPECT_TRUE(failed_with(bake_lut(device(), {}, 130), {"130"}));
  Look look;
  look.exposure.ev = NAN;
  EXPECT_TRUE(failed_with(bake_lut(device(), look), {"exposure.ev"}));
}

}  // namespace
}  // namespace halation
