// Temporal anti-aliasing against supersampling, and against the ghosts that it must not leave.
#include <cmath>
#include <limits>

#include "scene.hpp"

namespace halation {
namespace {
using namespace test;

Shot jittered_shot(const std::vector<Solid>& solids, Rig rig, int index, int period = 16) {
  rig.jitter = taa_jitter(index, period);
  return shoot(solids, rig);
}

Image supersampled(const std::vector<Solid>& solids, Rig rig) {
  constexpr int side = 12;
  rig.width *= side;
  rig.height *= side;
  const Image large = shoot(solids, rig).color;
  return painted(rig.width / side, rig.height / side, [&](int x, int y) {
    Pixel mean{};
    for (int i = 0; i < side * side; ++i)
      for (int c = 0; c < 4; ++c)
        mean[c] += large.pixel(x * side + i % side, y * side + i / side)[c] / (side * side);
    return mean;
  });
}

TEST(Jitter, IsTheHaltonSequence) {
  const std::array<float, 2> expected[] = {{1 / 2.0f, 1 / 3.0f}, {1 / 4.0f, 2 / 3.0f}, {3 / 4.0f, 1 / 9.0f}};
  for (int i = 0; i < 3; ++i)
    for (int axis = 0; axis < 2; ++axis) EXPECT_NEAR(taa_jitter(i)[axis], expected[i][axis] - 0.5, 1e-6);
  EXPECT_EQ(taa_jitter(17), taa_jitter(1));
  EXPECT_EQ(taa_jitter(-1), taa_jitter(15));
  EXPECT_NE(taa_jitter(17, 64), taa_jitter(1));
  EXPECT_EQ(taa_jitter(5, 0), taa_jitter(0));
}

TEST(Jitter, ShiftsAnyProjectionRightAndDown) {
  for (const int variant : {0, 1, 2, 3}) {
    const Habits habits{.y_flipped = variant == 1, .left_handed = variant == 2};
    const Matrix plain = shoot({}, {.orthographic = variant == 3, .shift = 0.2}, habits).camera->projection;
    const Matrix shifted = jittered(plain, {0.25f, 0.4f}, 96, 64);
    const auto ndc = [&](const Matrix& m, int row) {
      const auto clip = [&](int at) {
        return 0.3 * m[at] + 0.2 * m[4 + at] + (habits.left_handed ? 3 : -3) * m[8 + at] + m[12 + at];
      };
      return clip(row) / clip(3);
    };
    EXPECT_NEAR((ndc(shifted, 0) - ndc(plain, 0)) * 48, 0.25, 1e-4);
    EXPECT_NEAR((ndc(shifted, 1) - ndc(plain, 1)) * (habits.y_flipped ? 32 : -32), 0.4, 1e-4);
    EXPECT_EQ(ndc(shifted, 2), ndc(plain, 2));
  }
}

// Edges at every angle, with nothing thinner than a pixel.
const std::vector<Solid> edges{
    {.centre = {0, 0.5, -1}, .half_size = {1.5, 0.9, 0.1}, .light = glm::dvec3(0.8), .checks = 0.45},
    {.centre = {0.3, 0.5, 0.5}, .half_size = glm::dvec3(0.5), .light = {0.1, 0.5, 0.9}, .ball = true}};

TEST(Taa, StillConvergesToTheSupersampledPicture) {
  const Image reference = supersampled(edges, {});
  ASSERT_LT(psnr(shoot(edges, {}).color, reference), 27);
  for (const bool with_motion : {true, false}) {
    PostChain chain(device());
    Image result, last;
    for (int i = 0; i < 48; ++i) {
      Shot shot = jittered_shot(edges, {}, i);
      if (!with_motion) shot.motion = {};
      last = std::exchange(result, run(chain, look_with("taa.enabled"), shot.frame()));
    }
    EXPECT_GT(psnr(result, reference), 40);
    EXPECT_LT(max_difference(result, last), 0.05) << "a frame counts for a twentieth";
    EXPECT_NEAR(sum(result) / sum(reference), 1, 0.01);
  }
}

TEST(Taa, HistoryFollowsAMovingCamera) {
  PostChain chain(device());
  Rig rig;
  Image result;
  for (int i = 0; i < 24; ++i) {
    rig.eye.x += 0.02;
    rig.target.x += 0.015;
    Shot shot = jittered_shot(edges, rig, i);
    shot.motion = {};
    result = run(chain, look_with("taa.enabled"), shot.frame());
  }
  const Image reference = supersampled(edges, rig);
  EXPECT_GT(psnr(result, reference), psnr(shoot(edges, rig).color, reference) + 3);
}

// A square over `background`, which stands at `left` after moving by `right`.
Shot square_at(int left, float right, const std::function<float(int, int)>& background) {
  return paint_shot(64, 32, [&](int x, int y) {
    return x >= left && x < left + 16 && y >= 8 && y < 24 ? Dot{1, 2, right} : Dot{background(x, y), 10};
  });
}

TEST(Taa, MovedObjectLeavesNoTrail) {
  const std::function<float(int, int)> plain = [](int, int) { return 0.0f; };
  const std::function<float(int, int)> busy = [](int x, int y) { return float((x + y) % 2); };
  for (const bool is_busy : {false, true}) {
    const auto& background = is_busy ? busy : plain;
    PostChain chain(device());
    const Look look = look_with("taa.enabled");
    for (int i = 0; i < 12; ++i) {
      const Shot before = square_at(4, 0, background);
      run(chain, look, before.frame());
    }
    run(chain, look, square_at(36, 32, background).frame());
    const Shot after = square_at(36, 0, background);
    EXPECT_LT(max_difference(run(chain, look, after.frame()), after.color), 0.02) << is_busy;
  }
}

TEST(Taa, CutAndResizeForgetTheHistory) {
  const Look look = look_with("taa.enabled");
  const auto speckled = [](int width, unsigned seed) {
    Shot shot = paint_shot(width, 32, [](int, int) { return Dot{}; });
    shot.color = noise(width, 32, 1, seed);
    return shot;
  };
  PostChain chain(device());
  const Shot first = speckled(32, 1), second = speckled(32, 2), wider = speckled(33, 3);
  EXPECT_LT(max_difference(run(chain, look, first.frame()), first.color), 1e-3);
  EXPECT_GT(max_difference(run(chain, look, second.frame()), second.color), 0.1);
  Frame cut = first.frame();
  cut.cut = true;
  EXPECT_LT(max_difference(run(chain, look, cut), first.color), 1e-3);
  EXPECT_LT(max_difference(run(chain, look, wider.frame()), wider.color), 1e-3);
}

TEST(Taa, NanLeavesTheHistoryClean) {
  const auto after = [](float odd) {
    PostChain chain(device());
    Image result;
    for (int i = 0; i < 4; ++i) {
      Shot shot = jittered_shot(still_life(), {}, i);
      if (i < 2) {
        shot.color.set_pixel(40, 40 + i, {odd, odd, odd, 1});
        shot.motion.set_pixel(20, 50, {odd, odd});
      }
      result = run(chain, look_with("taa.enabled"), shot.frame());
    }
    return result;
  };
  const Image result = after(std::numeric_limits<float>::quiet_NaN());
  EXPECT_TRUE(all_finite(result));
  EXPECT_EQ(max_difference(result, after(0)), 0);
}

TEST(Taa, OneBrightSampleIsHeldDown) {
  PostChain chain(device());
  Image result;
  for (int i = 0; i < 12; ++i) {
    const Shot shot =
        paint_shot(8, 8, [i](int x, int y) { return Dot{i == 11 && x == 4 && y == 4 ? 5000 : 0.5f}; });
    result = run(chain, look_with("taa.enabled"), shot.frame());
  }
  EXPECT_LT(red(result, 4, 4), 1);
}

}  // namespace
}  // namespace halation
