// What holds for every effect that needs depth or motion: any convention, any size, any input.
#include <halation/settings.hpp>

#include <limits>

#include "gpu/device.hpp"
#include "scene.hpp"

namespace halation {
namespace {
using namespace test;

constexpr std::string_view keys[] = {"ssao.enabled", "reflections.enabled", "taa.enabled", "dof.enabled",
                                     "motion_blur.enabled"};
constexpr float nan = std::numeric_limits<float>::quiet_NaN(),
                infinity = std::numeric_limits<float>::infinity();

Look everything() {
  Look look = linear_look();
  for (const std::string_view key : keys) EXPECT_OK(set(look, key, true));
  look.camera.f_stop = 0.5f;
  look.dof.focus_distance = 0.8f;
  look.dof.max_blur = 0.2f;
  look.reflections.intensity = 10;
  return look;
}

// Two frames of a moving camera, each changed by `edit`. One chain serves all, so shaders compile once.
Image second_frame(PostChain& chain, Rig rig, const Habits& habits,
                   const std::function<void(Shot&, Frame&)>& edit) {
  Image result;
  for (int i = 0; i < 2; ++i) {
    rig.jitter = taa_jitter(i);
    rig.moved = {0.15 * i, 0.2 * i, 0};
    rig.eye += rig.moved;
    rig.target += rig.moved;
    Shot shot = shoot(still_life(), rig, habits);
    Frame frame = shot.frame();
    frame.index = i;
    frame.cut = i == 0;
    edit(shot, frame);
    result = run(chain, everything(), frame);
  }
  return result;
}

void as_shot(Shot& /*shot*/, Frame& /*frame*/) {}

void without_motion(Shot& /*shot*/, Frame& frame) {
  frame.motion = {};
}

TEST(Geometry, EveryDepthConventionGivesTheSamePicture) {
  using enum DepthConvention;
  const Habits all[] = {
      {zero_to_one},
      {linear},
      {.reversed = true},
      {.infinite = true},
      {.convention = zero_to_one, .reversed = true, .infinite = true},
      {.convention = zero_to_one, .y_flipped = true},
      {.convention = zero_to_one, .left_handed = true},
      {.convention = zero_to_one, .reversed = true, .y_flipped = true, .left_handed = true}};
  PostChain chain(device());
  for (const Rig& rig : {Rig{}, Rig{.shift = 0.3}, Rig{.orthographic = true}}) {
    const Image reference = second_frame(chain, rig, {}, as_shot);
    for (const Habits& habits : all) {
      if (habits.infinite && rig.orthographic) continue;
      EXPECT_GT(psnr(second_frame(chain, rig, habits, without_motion), reference), 50)
          << "habits " << &habits - all << ", shift " << rig.shift << ", orthographic " << rig.orthographic;
    }
  }
}

TEST(Geometry, EachSurfaceHasItsOwnOrigin) {
  PostChain chain(device());
  const Image reference = second_frame(chain, {}, {}, as_shot);
  const std::pair<Image Shot::*, Surface Frame::*> all[] = {{&Shot::color, &Frame::color},
                                                            {&Shot::depth, &Frame::depth},
                                                            {&Shot::motion, &Frame::motion},
                                                            {&Shot::normals, &Frame::normals}};
  for (const auto& members : all) {
    const auto flip = [&members](Shot& shot, Frame& frame) {
      Image& image = shot.*members.first;
      image = flipped(image);
      if (&image == &shot.motion)
        for (int i = 0; i < image.width() * image.height(); ++i) image.row<float>(0)[2 * i + 1] *= -1;
      frame.*members.second = memory(image);
      (frame.*members.second).origin = Origin::bottom;
    };
    EXPECT_EQ(max_difference(second_frame(chain, {}, {}, flip), reference), 0);
  }
}

TEST(Geometry, LinearDepthNeedsNoCameraAndTakesAnyBackground) {
  PostChain chain(device());
  const Habits linear{DepthConvention::linear};
  const Image reference = second_frame(chain, {}, linear, as_shot);
  for (const float background : {1e10f, infinity, nan, -nan, 0.0f}) {
    const auto edit = [background](Shot& shot, Frame& frame) {
      frame.camera.reset();
      float* depths = shot.depth.row<float>(0);
      std::replace(depths, depths + shot.depth.width() * shot.depth.height(), 1e10f, background);
    };
    EXPECT_GT(psnr(second_frame(chain, {}, linear, edit), reference), 60) << background;
  }
}

TEST(Geometry, NonsenseInAnySurfaceLeavesAFlatPictureFinite) {
  const auto spoil = [](Shot& shot, Frame& /*frame*/) {
    const float odd[] = {nan, infinity, -infinity, 0, -3, 1e30f, 1e-30f, 0.5f, 1};
    for (Image* image : {&shot.color, &shot.depth, &shot.motion, &shot.normals})
      for (std::size_t i = 0; i < image->size_bytes() / 4; i += 7) image->row<float>(0)[i] = odd[i % 9];
  };
  PostChain chain(device());
  for (const DepthConvention convention : {DepthConvention::minus_one_to_one, DepthConvention::linear})
    EXPECT_TRUE(all_finite(second_frame(chain, {}, {convention}, spoil)));
}

TEST(Geometry, FlatPictureStaysFlatAtOddSizes) {
  Look look = everything(), other = everything();
  other.dof.method = DofMethod::hexagonal;
  other.motion_blur.method = MotionBlurMethod::simple;
  other.chain.order = ChainOrder::classic;
  PostChain chain(device());
  for (const auto& [width, height] : odd_sizes) {
    Shot shot = paint_shot(width, height, [](int x, int y) {
      return (x / 5 + y / 3) % 2 == 0 ? Dot{0.5f, 0.5f, 30, -9} : Dot{0.5f, 30, 2, 0};
    });
    shot.normals = flat(width, height, {0.5f, 0.5f, 1, 0}, premultiplied);
    for (const Look* each : {&look, &look, &other})
      EXPECT_LT(max_difference(run(chain, *each, shot.frame()), shot.color), 3e-3) << width << "x" << height;
    shot.normals = {};
    EXPECT_LT(max_difference(run(chain, look_with("ssao.enabled"), shot.frame()), shot.color), 5e-3) << width;
  }
}

TEST(Geometry, MissingInputWarnsOnceAndCostsNothing) {
  const Image color = noise(16, 16, 1), depth = flat(16, 16, {0.5f}, {.channels = 1});
  const Frame frames[] = {{.color = memory(color)},
                          {.color = memory(color), .depth = memory(depth)},
                          {.color = memory(color), .depth = memory(depth), .camera = FrameCamera{}}};
  for (const std::string_view key : keys) {
    for (const Frame& frame : frames) {
      Warnings warnings;
      PostChain chain(device());
      for (int i = 0; i < 2; ++i) EXPECT_EQ(max_difference(run(chain, look_with(key), frame), color), 0);
      ASSERT_EQ(warnings.seen.size(), 1u) << key;
      EXPECT_EQ(warnings.seen[0].key, key);
      EXPECT_EQ(chain.stats().passes.size(), 1u);
      EXPECT_EQ(chain.stats().target_bytes, 0u);
    }
  }
}

TEST(Geometry, DisabledEffectsCostNothingAndAllTogetherStayInBudget) {
  const Shot shot = shoot(still_life(), {.width = 256, .height = 144});
  PostChain chain(device());
  Look look = everything();
  look.dof.max_blur = DofSettings{}.max_blur;
  for (int i = 0; i < 2; ++i) run(chain, look, shot.frame());
  EXPECT_LT(double(chain.stats().target_bytes) / (256 * 144), 48);
  run(chain, linear_look(), shot.frame());
  EXPECT_EQ(chain.stats().passes.size(), 1u);
  EXPECT_EQ(chain.stats().target_bytes, 0u);
}

TEST(Geometry, NoNumberAndNoLaterFrameCompilesAShader) {
  const Shot shot = shoot(still_life(), {.width = 32, .height = 32});
  PostChain chain(device());
  run(chain, everything(), shot.frame());
  const auto compiled = gpu::backend_of(device()).counters().pipelines_compiled;
  for (const Setting& setting : settings()) {
    const std::string_view effect = setting.key.substr(0, setting.key.find('.') + 1);
    const auto is_its_key = [effect](std::string_view key) { return key.starts_with(effect); };
    if (setting.type != SettingType::number && setting.type != SettingType::integer) continue;
    if (effect != "camera." && std::none_of(std::begin(keys), std::end(keys), is_its_key)) continue;
    for (const double value : {setting.min, setting.max}) {
      Look look = everything();
      ASSERT_OK(set(look, setting.key, value));
      EXPECT_TRUE(all_finite(run(chain, look, shot.frame()))) << setting.key;
    }
  }
  EXPECT_EQ(gpu::backend_of(device()).counters().pipelines_compiled, compiled);
}

}  // namespace
}  // namespace halation
