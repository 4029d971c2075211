// LUT files, judged by what a plain evaluator makes of them.
#include <fmt/core.h>
#include <halation/io/lut.hpp>

#include <algorithm>

#include "core/color.hpp"
#include "io/pictures.hpp"

namespace halation::io {
namespace {

using test::failed_with;
using test::TempDir;

/// A position among a table's entries along one axis: the lower one, and the weight of the next.
std::pair<int, float> locate(const Lut::Table& table, const Color3& color, int c) {
  const float share = (color[c] - table.domain_min[c]) / (table.domain_max[c] - table.domain_min[c]);
  const float position = std::clamp(share, 0.0f, 1.0f) * float(table.size - 1);
  const int lower = std::min(int(position), table.size - 2);
  return {lower, position - float(lower)};
}

/// Linear, then tetrahedral.
Rgba evaluate(const Lut& lut, Color3 color) {
  for (int c = 0; c < 3 && lut.curves.size > 0; ++c) {
    const auto [lower, weight] = locate(lut.curves, color, c);
    color[c] = std::lerp(lut.curves.entries[lower][c], lut.curves.entries[lower + 1][c], weight);
  }
  if (lut.cube.size == 0) return {color[0], color[1], color[2]};
  // From the cell's first corner, a step along each axis, the farthest first.
  int index = 0;
  std::array<std::pair<float, int>, 3> steps;
  for (int c = 0, stride = 1; c < 3; ++c, stride *= lut.cube.size) {
    const auto [lower, share] = locate(lut.cube, color, c);
    index += lower * stride;
    steps[c] = {share, stride};
  }
  std::sort(steps.rbegin(), steps.rend());
  const auto& entries = lut.cube.entries;
  Rgba sum{entries[index][0], entries[index][1], entries[index][2]};
  for (const auto& [share, stride] : steps) {
    for (int c = 0; c < 3; ++c) sum[c] += share * (entries[index + stride][c] - entries[index][c]);
    index += stride;
  }
  return sum;
}

Result<Lut> read(const std::string& text) {
  const TempDir dir;
  return read_lut(dir.write("look.txt", text));
}

testing::AssertionResult maps(const Result<Lut>& lut, const Color3& from, const Rgba& to,
                              float tolerance = 1e-5f) {
  return lut ? is_near(evaluate(*lut, from), to, tolerance) : test::succeeded(lut);
}

const std::string corners = "0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 0 1\n1 0 1\n0 1 1\n1 1 1\n";
const std::string cube = "LUT_3D_SIZE 2\n", curve = "LUT_1D_SIZE 2\n", ends = "0 0 0\n1 1 1\n";

TEST(Cube, RedRunsFastest) {
  EXPECT_TRUE(maps(read(cube + corners), {0.1f, 0.5f, 0.8f}, {0.1f, 0.5f, 0.8f}));
}

TEST(Cube, EveryDialectOfADomain) {
  for (const std::string domain : {"DOMAIN_MIN -1 -1 -1\nDOMAIN_MAX 3 3 3\n", "LUT_3D_INPUT_RANGE -1 3\n",
                                   "LUT_1D_INPUT_RANGE -1 3\nDOMAIN_MIN 0 0 0\nDOMAIN_MAX 1 1 1\n"}) {
    EXPECT_TRUE(maps(read(fmt::format("{}{}{}", domain, cube, corners)), {1, 0, 9}, {0.5f, 0.25f, 1}))
        << domain;
    EXPECT_TRUE(maps(read(fmt::format("{}{}{}", curve, domain, ends)), {1, 0, 9}, {0.5f, 0.25f, 1}))
        << domain;
  }
  const std::string shaped = cube + curve + "DOMAIN_MAX 2 2 2\nLUT_3D_INPUT_RANGE 0 4\n" + ends + corners;
  EXPECT_TRUE(maps(read(shaped), {1, 2, 0}, {0.125f, 0.25f, 0}));
}

TEST(Cube, UntidyTextReadsTheSame) {
  const std::string text =
      "\xef\xbb\xbf# caf\xe9\rTITLE bare 1 2\r\n\r\n\tlut_1d_size\t2 # two\r-1E-1 +.5 1e-60\r# late\r 2. "
      "1.5e0 4";
  EXPECT_TRUE(maps(read(text), {0, 0.5f, 1}, {-0.1f, 1, 4}));
}

TEST(Cube, VideoRangeFlags) {
  const float black = 64 / 1023.0f, white = 940 / 1023.0f;
  EXPECT_TRUE(maps(read(cube + "LUT_IN_VIDEO_RANGE\n" + corners), {0, 1, 0}, {black, white, black}));
  EXPECT_TRUE(maps(read(curve + "LUT_OUT_VIDEO_RANGE\n" + ends), {black, white, black}, {0, 1, 0}));
}

TEST(Cube, ErrorsNameTheLine) {
  EXPECT_TRUE(failed_with(read(cube + ends), {"look.txt", "line 3", "2 of its 8"}));
  EXPECT_TRUE(failed_with(read(cube + corners + ends), {"line 10", "too many"}));
  EXPECT_TRUE(failed_with(read(curve + "0 0\n"), {"line 2", "found 2"}));
  EXPECT_TRUE(failed_with(read(curve + "0,5 0 0\n"), {"line 2", "\"0,5\"", "0.5"}));
  EXPECT_TRUE(failed_with(read(curve + "0 nan 0\n"), {"line 2", "\"nan\""}));
  EXPECT_TRUE(failed_with(read(curve + "DOMAIN_MAXX 1 1 1\n"), {"line 2", "is DOMAIN_MAX"}));
  EXPECT_TRUE(failed_with(read("LUT_3D_SIZE 257\n"), {"line 1", "256"}));
  EXPECT_TRUE(failed_with(read("LUT_1D_SIZE 65537\n"), {"65536"}));
  EXPECT_TRUE(failed_with(read(ends), {"line 1", "LUT_3D_SIZE"}));
  EXPECT_TRUE(failed_with(read(""), {"not a .cube"}));
  EXPECT_TRUE(failed_with(read(curve + "DOMAIN_MIN 0 1 0\n" + ends), {"minimum"}));
  EXPECT_TRUE(failed_with(read(curve + "DOMAIN_MAX 2 2 2\nLUT_1D_INPUT_RANGE 0 3\n" + ends), {"different"}));
}

TEST(Cube, WritingLosesNothing) {
  const TempDir dir;
  Lut lut = identity_lut(7);
  lut.cube.domain_max = {2, 2, 2};
  for (const bool shaped : {false, true}) {
    if (shaped) lut.curves = {2, {-1, 0, 0.1f}, {1, 2, 3}, {{0, 1e-9f, -2}, {1, 2, 3}}};
    ASSERT_OK(write_lut(dir / "a.CUBE", lut, {.title = "two\nlines"}));
    const Lut back = read_lut(dir / "a.CUBE").value();
    for (const auto table : {&Lut::curves, &Lut::cube}) {
      EXPECT_EQ((back.*table).entries, (lut.*table).entries);
      EXPECT_EQ((back.*table).domain_min, (lut.*table).domain_min);
      EXPECT_EQ((back.*table).domain_max, (lut.*table).domain_max);
    }
  }
  EXPECT_TRUE(failed_with(write_lut(dir / "a.png", lut), {"write .cube"}));
  EXPECT_TRUE(failed_with(write_lut(dir / "a.3dl", lut), {".cube or .png"}));
  lut.cube.entries.pop_back();
  EXPECT_TRUE(failed_with(write_lut(dir / "a.cube", lut), {"342 entries"}));
}

TEST(LutPicture, EachLayoutIsRecognised) {
  // A table of size 4 that halves blue. Each layout gives the red, green and blue indices of a pixel.
  using Layout = std::array<int, 3> (*)(int, int);
  const std::vector<std::pair<int, Layout>> layouts{{16,
                                                     [](int x, int y) {
                                                       return std::array{x % 4, y, x / 4};
                                                     }},
                                                    {16,
                                                     [](int x, int y) {
                                                       return std::array{x % 4, 3 - y, x / 4};
                                                     }},
                                                    {4,
                                                     [](int x, int y) {
                                                       return std::array{x, y % 4, y / 4};
                                                     }},
                                                    {8,
                                                     [](int x, int y) {
                                                       return std::array{x % 4, x / 4 + y % 2 * 2, y / 2};
                                                     }},
                                                    {8, [](int x, int y) {
                                                       return std::array{x % 4, y % 4, x / 4 + y / 4 * 2};
                                                     }}};
  const TempDir dir;
  for (const auto& [width, layout] : layouts) {
    // Tagged as linear, which must not matter.
    Image image(width, 64 / width, {3, SampleType::u16, Transfer::linear});
    for (int i = 0; i < 64; ++i) {
      const auto [red, green, blue] = layout(i % width, i / width);
      image.set_pixel(i % width, i / width, {red / 3.0f, green / 3.0f, blue / 6.0f, 1});
    }
    ASSERT_OK(write_image(dir / "a.png", image));
    EXPECT_TRUE(maps(read_lut(dir / "a.png"), {0.1f, 0.4f, 0.8f}, {0.1f, 0.4f, 0.4f})) << width;
  }
  ASSERT_OK(write_image(dir / "a.png", Image(30, 20)));
  EXPECT_TRUE(failed_with(read_lut(dir / "a.png"), {"30x20", "Hald"}));
}

TEST(LutPicture, WritesStripsAndHaldImages) {
  const TempDir dir;
  for (const auto& [layout, width] : {std::pair(LutLayout::strip, 81), std::pair(LutLayout::hald, 27)}) {
    ASSERT_OK(write_lut(dir / "a.png", identity_lut(9), {.layout = layout}));
    EXPECT_EQ(inspect_image(dir / "a.png")->width, width);
    EXPECT_TRUE(maps(read_lut(dir / "a.png"), {0.1f, 0.4f, 0.8f}, {0.1f, 0.4f, 0.8f}));
  }
  EXPECT_TRUE(
      failed_with(write_lut(dir / "a.png", identity_lut(8), {.layout = LutLayout::hald}), {"square"}));
}

// From OpenColorIO 2.1's ociochecklut. It reads the two Resolve files with titles once TITLE is removed.
TEST(LutSamples, AgreeWithOpenColorIo) {
  SKIP_WITHOUT_SAMPLES();
  struct Case {
    const char* name;
    Rgba first, second;
  };
  const std::vector<Case> cases{
      {"iridas_1d", {0.472f, -2, 2.32f}, {0.38f, 0.34f, 0.28f}},
      {"iridas_ACES_Proxy_10_to_ACES", {0.006427201f, 0.6018f, 171.95f}, {0.0004883f, 704.3f, 0.035197f}},
      {"iridas_Colour_Correct", {0.1962379f, 0.5077742f, 0.9108458f}, {-0.0402037f, 1.032848f, 0.2771471f}},
      {"iridas_eotf_sRGB_3D", {0.03523525f, 0.2259569f, 0.8613136f}, {-0.002756207f, 2.170403f, 0.09267205f}},
      {"resolve_1d3d", {0.345f, 0.4f, 0.4375f}, {0.2875f, 0.5f, 0.325f}},
      {"resolve_LogC_Video", {0, 0.4468522f, 0.9921166f}, {0, 1, 0}},
      {"resolve_Three_Dimensional_Table_With_Shaper",
       {0.8964136f, 0.8972095f, 0.9045227f},
       {0.5233354f, 0.5537115f, 0.5414695f}}};
  for (const Case& known : cases) {
    const auto lut = read_lut(test::sample(fmt::format("luts/{}.cube", known.name)));
    EXPECT_TRUE(maps(lut, {0.18f, 0.5f, 0.9f}, known.first, 1e-4f)) << known.name;
    EXPECT_TRUE(maps(lut, {-0.05f, 1.4f, 0.3f}, known.second, 1e-4f)) << known.name;
  }
}

}  // namespace
}  // namespace halation::io
