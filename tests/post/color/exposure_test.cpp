// Automatic exposure against a meter that sorts every pixel.
#include <algorithm>
#include <cmath>
#include <limits>

#include "support/chain.hpp"

namespace halation {
namespace {
using namespace test;

constexpr Metering meterings[] = {Metering::average, Metering::histogram};

Look metered(Metering metering = Metering::histogram) {
  Look look = linear_look();
  look.exposure.automatic = true;
  look.exposure.metering = metering;
  return look;
}

// The stops by which the first pixel was brightened.
double applied_ev(PostChain& chain, const Look& look, const Image& scene, float dt, bool cut = false) {
  const Image result = run(chain, look, {.color = memory(scene), .dt = dt, .cut = cut});
  return std::log2(result.pixel(0, 0)[1] / scene.pixel(0, 0)[1]);
}

double settled_ev(const Look& look, const Image& scene) {
  static PostChain chain(device());
  return applied_ev(chain, look, scene, 0, true);
}

double sorted_ev(const Image& scene, double low, double high) {
  std::vector<double> levels;
  for (int y = 0; y < scene.height(); ++y)
    for (int x = 0; x < scene.width(); ++x) {
      const Pixel value = scene.pixel(x, y);
      levels.push_back(std::log2(std::max(0.2126 * value[0] + 0.7152 * value[1] + 0.0722 * value[2], 1e-4)));
    }
  std::sort(levels.begin(), levels.end());
  const auto count = double(levels.size());
  double total = 0;
  for (int i = 0; i < int(count); ++i)
    total += levels[i] * std::max(std::min((i + 1) / count, high) - std::max(i / count, low), 0.0);
  return std::log2(0.18) - total / (high - low);
}

// Twelve stops of coloured noise, brighter toward the right, with some black.
Image wide_scene(int width, int height) {
  const Image random = noise(width, height, 1);
  return painted(width, height, [&](int x, int y) {
    const Pixel value = random.pixel(x, y);
    const float level =
        x > 0 && value[2] < 0.03f ? 0 : std::exp2(8 * value[0] * value[0] + 4.0f * x / width - 6);
    return Pixel{level * value[1], level, level * value[2], 1};
  });
}

Image grey_pattern(int width, int height, const std::function<float(int x, int y)>& level) {
  return painted(width, height, [&](int x, int y) {
    return Pixel{level(x, y), level(x, y), level(x, y), 1};
  });
}

TEST(Exposure, BringsAFlatFieldToMiddleGreyInTheFirstFrame) {
  for (const Metering metering : meterings) {
    EXPECT_NEAR(run(metered(metering), grey(9, 7, 40)).pixel(3, 3)[0], 0.18, 2e-4);
    for (const auto [width, height] : odd_sizes)
      for (const float level : {0.002f, 1.0f, 3000.0f})
        EXPECT_NEAR(settled_ev(metered(metering), grey(width, height, level)), std::log2(0.18 / level), 2e-3);
  }
}

TEST(Exposure, AverageIsTheMeanOfEveryPixelsLogarithm) {
  for (const auto [width, height] : odd_sizes) {
    const Image scene = wide_scene(width, height);
    EXPECT_NEAR(settled_ev(metered(Metering::average), scene), sorted_ev(scene, 0, 1), 1e-3) << width;
  }
}

TEST(Exposure, HistogramIsTheMeanBetweenThePercentiles) {
  Look look = metered();
  for (const auto [width, height] : odd_sizes)
    for (const auto [low, high] : {Size{10, 90}, {50, 95}, {0, 100}, {20, 40}}) {
      look.exposure.low_percentile = float(low);
      look.exposure.high_percentile = float(high);
      const Image scene = wide_scene(width, height);
      EXPECT_NEAR(settled_ev(look, scene), sorted_ev(scene, low / 100.0, high / 100.0), 0.02)
          << width << " " << low;
    }
}

TEST(Exposure, EqualPercentilesGiveThatPercentile) {
  Look look = metered();
  look.exposure.low_percentile = look.exposure.high_percentile = 50;
  const Image scene = wide_scene(257, 131);
  EXPECT_NEAR(settled_ev(look, scene), sorted_ev(scene, 0.5, 0.501), 0.15);
}

TEST(Exposure, HistogramIgnoresScatteredFireflies) {
  const Image scene =
      grey_pattern(101, 67, [](int x, int y) { return (x + 3 * y) % 16 == 5 ? 6e4f : 0.18f; });
  EXPECT_NEAR(settled_ev(metered(), scene), 0, 2e-3);
  EXPECT_LT(settled_ev(metered(Metering::average), scene), -1);
}

TEST(Exposure, EveryPixelCountsEqually) {
  for (const Size lit : {Size{1, 0}, {15, 15}, {16, 3}, {32, 16}}) {
    const Image scene = grey_pattern(
        33, 17, [&](int x, int y) { return x == lit.width && y == lit.height ? 0.18f * 65536 : 0.18f; });
    EXPECT_NEAR(settled_ev(metered(Metering::average), scene), -16.0 / (33 * 17), 2e-4);
  }
}

TEST(Exposure, AResizeHardlyChangesIt) {
  const auto scene = [](int width, int height) {
    return grey_pattern(width, height, [&](int x, int y) {
      const float u = (float(x) + 0.5f) / float(width), v = (float(y) + 0.5f) / float(height);
      return std::exp2(3 * std::sin(9 * u) * std::cos(7 * v) + (u + v > 1.3f ? 5.0f : 0.0f));
    });
  };
  for (const Metering metering : meterings)
    for (const auto [width, height] : {Size{64, 36}, {257, 131}, {129, 257}})
      EXPECT_NEAR(settled_ev(metered(metering), scene(width, height)),
                  settled_ev(metered(metering), scene(320, 180)), 0.05);
}

TEST(Exposure, KeepsToItsLimitsAndAddsCompensation) {
  Look look = metered();
  EXPECT_NEAR(settled_ev(look, grey(8, 8, 1e-6f)), std::log2(0.18 / 1e-4), 2e-3);
  look.exposure.min_ev = -1;
  look.exposure.max_ev = 2;
  look.exposure.ev = 0.5f;
  EXPECT_NEAR(settled_ev(look, grey(8, 8, 100)), -0.5, 1e-3);
  EXPECT_NEAR(settled_ev(look, grey(8, 8, 0.001f)), 2.5, 1e-3);
  EXPECT_NEAR(settled_ev(look, grey(8, 8, 0.18f)), 0.5, 1e-3);
}

TEST(Exposure, AdaptsAtItsSpeedsWhateverTheTimeSteps) {
  const Look look = metered();
  PostChain chain(device());
  for (const float stops : {4.0f, -4.0f})
    for (const auto& steps : {std::vector{0.5f}, {0.05f, 0.3f, 0, 0.15f}, std::vector(50, 0.01f)}) {
      double ev = applied_ev(chain, look, grey(8, 8, 0.18f), 0.1f, true);
      EXPECT_NEAR(ev, 0, 1e-3);
      // Another size: a resize is not a cut.
      for (const float dt : steps) ev = applied_ev(chain, look, grey(21, 5, 0.18f * std::exp2(stops)), dt);
      const double speed = stops > 0 ? look.exposure.speed_up : look.exposure.speed_down;
      EXPECT_NEAR(ev, -stops * (1 - std::exp(-0.5 * speed)), 2e-3);
    }
}

TEST(Exposure, ABadPixelLeavesItClean) {
  for (const Metering metering : meterings) {
    PostChain chain(device());
    const auto after = [&](float first, float second) {
      Image scene = wide_scene(15, 15);
      scene.set_pixel(7, 7, {first, first, first, 1});
      scene.set_pixel(8, 7, {second, second, second, 1});
      applied_ev(chain, metered(metering), scene, 0.1f, true);
      return applied_ev(chain, metered(metering), grey(15, 15, 1), 0.1f);
    };
    EXPECT_EQ(after(NAN, INFINITY), after(0, 65504));
    EXPECT_EQ(after(-INFINITY, -5), after(0, 0));
  }
}

TEST(Exposure, ATransparentBackgroundDoesNotCount) {
  const auto paint = [](int x, int) {
    return x < 3 ? Pixel{2, 2, 2, 1} : x < 6 ? Pixel{1, 1, 1, 0.5f} : Pixel{};
  };
  for (const Metering metering : meterings)
    EXPECT_NEAR(settled_ev(metered(metering), painted(30, 9, paint, premultiplied)), std::log2(0.09), 2e-3);
}

TEST(Exposure, ThePrerollReproducesAWholeRun) {
  Look look = metered(Metering::average);
  constexpr float dt = 0.25f;
  const int preroll = preroll_frames(look, dt);
  ASSERT_LT(preroll, 40);
  // The worst case: the two runs start far apart, and both adapt at the slower speed.
  const Image bright = grey(2, 2, 10000), dark = grey(2, 2, 1e-4f);
  PostChain chain(device());
  const auto whole_run = [&](int frames) {
    double ev = applied_ev(chain, look, bright, dt, true);
    for (int i = 0; i < frames; ++i) ev = applied_ev(chain, look, dark, dt);
    return ev;
  };
  EXPECT_NEAR(whole_run(preroll), settled_ev(look, dark), 1 / 256.0);
  EXPECT_GT(std::abs(whole_run(preroll - 4) - settled_ev(look, dark)), 1 / 256.0);

  EXPECT_EQ(preroll_frames(look, 0), std::numeric_limits<int>::max());
  EXPECT_EQ(preroll_frames(looks::classic(), dt), 0);
}

}  // namespace
}  // namespace halation
