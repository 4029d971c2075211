// Motion blur against the time that each surface spends over each pixel.
#include <cmath>

#include "scene.hpp"

namespace halation {
namespace {
using namespace test;

constexpr MotionBlurMethod methods[] = {MotionBlurMethod::reconstruction, MotionBlurMethod::simple};

Look blur_look(MotionBlurMethod method = MotionBlurMethod::reconstruction) {
  Look look = look_with("motion_blur.enabled");
  look.motion_blur.method = method;
  look.motion_blur.max_length = 0.5f;
  return look;
}

// The whole picture moves, with one bright pixel in the middle.
Shot pan(float right, float down, int size = 128) {
  return paint_shot(size, size, [=](int x, int y) {
    return Dot{x == size / 2 && y == size / 2 ? 1000.0f : 0, 5, right, down};
  });
}

bool in_square(int x, int y) {
  return x >= 44 && x < 84 && y >= 44 && y < 84;
}

// A line's variance is a twelfth of its length squared.
double length_of(double variance) {
  return std::sqrt(12 * variance);
}

TEST(MotionBlur, StreakIsCentredAndKeepsItsEnergy) {
  for (const MotionBlurMethod method : methods) {
    for (const auto& [right, down] :
         {std::pair{40.0f, 0.0f}, {0.0f, -30.0f}, {24.0f, 36.0f}, {-50.0f, 20.0f}}) {
      const Moments streak(run(blur_look(method), pan(right, down).frame()));
      EXPECT_NEAR(streak.total, 1000, 4);
      EXPECT_NEAR(streak.x, 64, 0.1);
      EXPECT_NEAR(streak.y, 64, 0.1);
      EXPECT_NEAR(length_of(streak.variance_x), std::abs(right) / 2, 0.5);
      EXPECT_NEAR(length_of(streak.variance_y), std::abs(down) / 2, 0.5);
    }
  }
}

TEST(MotionBlur, StreakIsEvenAndFollowsTheMotion) {
  const Image level = run(blur_look(), pan(42, 0).frame());
  for (int x = 54; x <= 74; ++x) EXPECT_NEAR(red(level, x, 64), 1000.0 / 21, 0.1);
  const Image slanted = run(blur_look(), pan(42, 42).frame());
  EXPECT_NEAR(red(slanted, 70, 70), 1000.0 / 21, 0.1);
  EXPECT_EQ(red(slanted, 70, 58), 0);
}

TEST(MotionBlur, SimpleTakesEightSamples) {
  const Image result = run(blur_look(MotionBlurMethod::simple), pan(64, 0).frame());
  for (int x = 40; x < 90; ++x)
    EXPECT_NEAR(red(result, x, 64), std::abs(x - 64) <= 14 && x % 4 == 2 ? 125 : 0, 0.3) << x;
}

TEST(MotionBlur, ShutterScalesTheStreakUpToItsLimit) {
  Look look = blur_look();
  const auto streak = [&look] { return length_of(Moments(run(look, pan(30, 0).frame())).variance_x); };
  look.motion_blur.shutter_angle = 360;
  EXPECT_NEAR(streak(), 30, 0.3);
  look.motion_blur.max_length = 0.125f;
  EXPECT_NEAR(streak(), 16, 0.3);
  look.motion_blur.shutter_angle = 0;
  EXPECT_EQ(streak(), 0);
}

TEST(MotionBlur, SmallBrightMoverKeepsItsEnergyOverAStillBackground) {
  for (const float speed : {3.0f, 20.0f, 60.0f, 120.0f}) {
    const Shot shot = paint_shot(128, 128, [=](int x, int y) {
      return x >= 63 && x < 66 && y >= 63 && y < 66 ? Dot{100, 2, speed} : Dot{0, 10};
    });
    const Moments streak(run(blur_look(), shot.frame()));
    EXPECT_NEAR(streak.total, 900, 30) << speed;
    EXPECT_NEAR(length_of(streak.variance_x), std::hypot(speed / 2, std::sqrt(8)), 1) << speed;
  }
}

TEST(MotionBlur, MovingObjectSmearsPastItsOutline) {
  Shot shot = paint_shot(128, 128, [](int x, int y) { return in_square(x, y) ? Dot{1, 2, 40} : Dot{0, 10}; });
  for (const bool with_depth : {true, false}) {
    if (!with_depth) shot.depth = {};
    const Image result = run(blur_look(), shot.frame());
    for (int x = 64; x < 110; ++x)
      EXPECT_NEAR(red(result, x, 64), std::clamp(0.5 - (x + 0.5 - 84) / 20, 0.0, 1.0), 0.02) << x;
    EXPECT_EQ(red(result, 64, 43), 0);
  }
}

TEST(MotionBlur, StillObjectInFrontStaysSharp) {
  const Shot shot = paint_shot(128, 128, [](int x, int y) {
    return in_square(x, y) ? Dot{float(x % 2) * 8, 2} : Dot{0.5f, 10, 40, 10};
  });
  EXPECT_LT(max_difference(run(blur_look(), shot.frame()), shot.color), 2e-3);
}

TEST(MotionBlur, BackgroundKeepsItsOwnDirectionBesideAFasterObject) {
  const Shot shot = paint_shot(128, 128, [](int x, int y) {
    return in_square(x, y) ? Dot{0, 2, 60} : Dot{x == 64 && y == 94 ? 90.0f : 0, 10, 0, 18};
  });
  const Image result = run(blur_look(), shot.frame());
  for (int y = 90; y <= 98; ++y) EXPECT_NEAR(red(result, 64, y), 10, 0.05) << y;
}

TEST(MotionBlur, StreakIsTheSameShareAtAnySizeAndQuality) {
  for (const Quality quality : {Quality::low, Quality::medium, Quality::high}) {
    for (const int size : {100, 200}) {
      Look look = blur_look();
      look.chain.quality = quality;
      const Moments streak(run(look, pan(0.5f * float(size), 0, size).frame()));
      EXPECT_NEAR(length_of(streak.variance_x) / size, 0.25, 0.01);
      EXPECT_NEAR(streak.total, 1000, 4);
    }
  }
}

TEST(MotionBlur, CutIsNotBlurred) {
  const Shot shot = pan(40, 0);
  Frame frame = shot.frame();
  frame.cut = true;
  for (const MotionBlurMethod method : methods)
    EXPECT_EQ(max_difference(run(blur_look(method), frame), shot.color), 0);
}

TEST(MotionBlur, CameraMotionIsRebuiltFromTheSecondFrameOn) {
  for (const bool orthographic : {false, true}) {
    const Rig before{.orthographic = orthographic};
    Rig now = before;
    now.moved = {0.3, 0.1, -0.2};
    now.eye += now.moved;
    now.target += now.moved;
    Shot first = shoot(still_life(), before), second = shoot(still_life(), now);
    const Image from_surface = run(blur_look(), second.frame());
    first.motion = second.motion = {};

    PostChain chain(device());
    EXPECT_EQ(max_difference(run(chain, blur_look(), first.frame()), first.color), 0);
    EXPECT_GT(psnr(run(chain, blur_look(), second.frame()), from_surface), 55);
    EXPECT_LT(psnr(second.color, from_surface), 35);
    Frame cut = first.frame();
    cut.cut = true;
    EXPECT_EQ(max_difference(run(chain, blur_look(), cut), first.color), 0);
  }
}

TEST(MotionBlur, SkyMovesWhenTheCameraTurnsButNotWhenItTravels) {
  const auto star_streak = [](const Rig& now) {
    PostChain chain(device());
    Shot shot = shoot({}, {.eye = {0, 0, 0}, .target = {0, 0, -1}});
    shot.motion = {};
    shot.color.set_pixel(48, 32, {100, 100, 100, 1});
    run(chain, blur_look(), shot.frame());
    shot.camera = shoot({}, now).camera;
    return length_of(Moments(run(chain, blur_look(), shot.frame())).variance_x);
  };
  EXPECT_EQ(star_streak({.eye = {20, 0, 0}, .target = {20, 0, -1}}), 0);
  // The focal length is 64 * 50 / 24 pixels, and the shutter is open for half of the frame.
  EXPECT_NEAR(star_streak({.eye = {0, 0, 0}, .target = {0.2, 0, -1}}), 0.2 * 64 * 50 / 24 / 2, 0.5);
}

TEST(MotionBlur, CoverageStreaksWithColour) {
  Shot shot = paint_shot(128, 128, [](int x, int y) {
    return in_square(x, y) ? Dot{1, 2, 40} : Dot{0, 1e10f};
  });
  shot.color = painted(
      128, 128,
      [](int x, int y) {
        return in_square(x, y) ? Pixel{2, 1, 0, 1} : Pixel{};
      },
      premultiplied);
  const Image result = run(blur_look(), shot.frame());
  EXPECT_NEAR(sum(result, 3), 1600, 8);
  for (int x = 0; x < 128; ++x) EXPECT_NEAR(red(result, x, 64), 2 * result.pixel(x, 64)[3], 4e-3);
}

}  // namespace
}  // namespace halation
