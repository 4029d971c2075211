// The renderer as a whole: stills, what it costs and keeps, and bad input.
#include <halation/settings.hpp>
#include <halation/shot.hpp>

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>

#include "gpu/device.hpp"
#include "graph/shader_source.hpp"
#include "post/storage/plan.hpp"
#include "render/studio.hpp"

namespace halation::test {
namespace {

// Something for every stage.
Scene busy_scene() {
  Scene scene{.fog = {.density = 0.01f}, .camera = Camera{.position = {0, 2, 7}}};
  add(scene, shapes::sphere(0.5f), {.emissive = {1, 0, 0}}).outline = true;
  add(scene, shapes::box({1, 1, 1}), {}, {1, 0, 0}).shading = Shading::toon;
  add(scene, shapes::sphere(0.5f), {.transmission = 1}, {-1, 0, 0});
  scene.lights = {{.position = {0, 1, 1}, .range = 3}};
  scene.billboards = {{.position = {0, 1, 0}}};
  scene.overlay = {{.size = {4, 4}}};
  return scene;
}

Look small_maps(Look look) {
  look.shadows.resolution0 = 128;
  return look;
}

const gpu::Counters& counters() {
  return gpu::backend_of(device()).counters();
}

class RendererContract : public testing::TestWithParam<std::string_view> {
 protected:
  static Look stored(Look look) {
    EXPECT_OK(set(look, "hdr.storage", std::string(GetParam())));
    return small_maps(look);
  }
};
INSTANTIATE_TEST_SUITE_P(EachStorage, RendererContract, testing::ValuesIn(enum_names<HdrStorage>()),
                         [](const auto& mode) { return graph::macro_case(mode.param); });

TEST_P(RendererContract, TuningANumberCompilesNothing) {
  const Warnings of_limited_numbers;
  Scene scene = busy_scene();
  scene.camera->vertical_fov = 0.5f;  // So that every lens sees the same things.
  const Look look = stored({});
  draw(scene, look, {16, 16});
  const std::int64_t compiled = counters().pipelines_compiled;
  for (const Setting& setting : settings()) {
    if (setting.type != SettingType::number) continue;
    // Any split keeps every cascade, and this scene has one.
    if (setting.key.starts_with("shadows.split") || setting.key == "shadows.distance") continue;
    for (const double value : {std::lerp(setting.min, setting.max, 0.01), setting.max}) {
      Look changed = look;
      ASSERT_OK(set(changed, setting.key, value));
      EXPECT_TRUE(all_finite(draw(scene, changed, {16, 16}))) << setting.key << " = " << value;
      ASSERT_EQ(counters().pipelines_compiled, compiled) << setting.key << " = " << value;
    }
  }
  scene.fog.density = scene.environment.intensity = scene.lights[0].intensity = scene.ground.opacity = 0.5f;
  scene.instances[0].tint.r = scene.instances[1].toon.rim.g = scene.billboards[0].color.a = 0.5f;
  draw(scene, look, {16, 16});
  EXPECT_EQ(counters().pipelines_compiled, compiled);
}

TEST_P(RendererContract, MakesNothingOnceWarmAndLeavesNothingBehind) {
  Scene scene = busy_scene();
  Look look = stored(looks::cinematic());
  Image image(48, 32, png8);
  const auto frames = [&](Renderer& own, int count, bool still) {
    for (int i = 0; i < count; ++i) {
      scene.instances[0].transform.translation.y += 0.01f;
      scene.camera->position.x += 0.01f;
      scene.environment.rotation += 0.01f;
      look.shadows.softness += 0.01f;
      ASSERT_OK(still ? own.render_still(scene, look, memory(image))
                      : own.render(scene, look, memory(image)));
    }
  };
  std::int64_t alive = 0;
  for (const bool still : {true, false}) {
    {
      Renderer own(device());
      frames(own, 4, still);
      const std::int64_t created = counters().created;
      frames(own, 4, still);
      EXPECT_EQ(counters().created, created) << still;
    }
    // The device keeps its pipelines, samplers and stream buffers.
    const std::int64_t pipelines = std::ssize(gpu::backend_of(device()).pipeline_store().entries);
    const std::int64_t before = std::exchange(alive, counters().created - counters().destroyed - pipelines);
    EXPECT_TRUE(still || alive <= before + 2) << alive << " " << before;
  }
}

TEST(Renderer, DropsAModelThatTheCallerHasDropped) {
  Scene scene = dark_scene();
  Material material = unlit(glm::vec4(1));
  add(scene, card(1, 1), material);
  draw(scene);
  draw(scene);
  const std::int64_t alive = counters().created - counters().destroyed;
  for (int i = 1; i < 6; ++i) {
    material.base_color.r = float(i);
    scene.instances.clear();
    add(scene, card(1, 1), material);
    EXPECT_EQ(draw(scene).pixel(32, 32)[0], i);
  }
  EXPECT_EQ(counters().created - counters().destroyed, alive);
}

TEST(Renderer, SkipsThePassesThatNothingNeeds) {
  Scene scene = dark_scene();
  add(scene, card(1, 1), unlit(glm::vec4(1)));
  draw(scene);
  std::vector<std::string> names = pass_names(renderer().stats());
  names.pop_back();
  EXPECT_EQ(names, (std::vector<std::string>{"prepass", "background", "forward"}));
}

// The passes up to the scene's colour, with the sun's maps scaled down as the picture is. Point lights' maps
// and the floor's probe are left to the whole frame's figure in tests/vulkan.
TEST(Renderer, TheShowcaseKeepsToItsBandwidth) {
  const Shot shot = showcase();
  Look look = shot.look;
  look.hdr.storage = HdrStorage::float16;
  look.shadows = {.resolution0 = 1024, .resolution1 = 512, .resolution2 = 256, .point_lights = 0};
  const Size size{1920 / 2, 1080 / 2};
  draw(shot.at(0).value(), look, size);
  double bytes = 0;
  for (const PassStats& pass : renderer().stats().passes) {
    if (pass.name.starts_with("reflections")) break;
    if (!pass.name.starts_with("ssao") && !pass.name.starts_with("floor")) bytes += double(pass.bytes_moved);
  }
  EXPECT_LT(bytes / (size.width * size.height), 132);
}

TEST(Renderer, LightsOnlyTheRectangleAroundAModel) {
  Scene scene = dark_scene();
  scene.camera = {.position = {4, 4, 4}, .projection = Projection::orthographic, .height = 8};
  scene.lights = {sun({-1, -1, -1})};
  add(scene, shapes::sphere(1, 64));
  const Image image = draw(scene, linear_look(), {128, 128});
  // The ball is 32 pixels wide, and its box over 45.
  EXPECT_NEAR(count_pixels(image, [](const Pixel& p) { return p[0] > 0; }), pi * 16 * 16, 20);
  const auto& passes = renderer().stats().passes;
  const auto lighting = std::find_if(passes.begin(), passes.end(),
                                     [](const PassStats& pass) { return pass.name == "lighting"; });
  ASSERT_NE(lighting, passes.end());
  EXPECT_LT(lighting->width, 44);
}

TEST(Renderer, ShowsItsTargets) {
  Scene scene = dark_scene();
  add(scene, card(2, 2), {.base_color = {0.25f, 1, 0, 1}, .metallic = 1});
  const auto shown = [&](const char* name) {
    return draw_next(scene, linear_look(), {8, 8}, {.debug = {name}}).pixel(4, 4);
  };
  EXPECT_NEAR(shown("gbuffer.albedo")[0], 0.5, 0.004);
  EXPECT_EQ(shown("gbuffer.normal")[2], 1);
  EXPECT_EQ(shown("gbuffer.material")[0], 1);
  EXPECT_LT(shown("depth")[0], 0.5);
}

TEST_P(RendererContract, AFramesIndexAloneDecidesItsJitterAndNoise) {
  const Scene scene = busy_scene();
  const auto frame = [&](int index) {
    return draw_next(scene, stored({}), {48, 32}, {.cut = true, .index = index});
  };
  const Image fifth = frame(5);
  EXPECT_GT(max_difference(frame(6), fifth), 0.01);
  EXPECT_EQ(max_difference(frame(5), fifth), 0);
}

TEST_P(RendererContract, DrawsAtOddSizes) {
  for (const Size size : odd_sizes) {
    const Image image = draw(busy_scene(), stored({}), size);
    EXPECT_TRUE(all_finite(image));
    EXPECT_GT(sum(image), 0);
  }
}

TEST(Renderer, DegenerateScenesStayFinite) {
  Scene scene;
  EXPECT_GT(sum(draw(scene)), 0);
  add(scene, shapes::sphere(1)).transform.scale = glm::vec3(0);
  scene.lights = {
      {.type = LightType::spot, .direction = glm::vec3(0), .inner_cone_angle = 3, .outer_cone_angle = 0},
      sun({1, 0, 0})};
  EXPECT_TRUE(all_finite(draw(scene, small_maps(linear_look()))));
  add(scene, shapes::plane({1, 1}));
  scene.camera = {.position = {0, 1, 0}};
  EXPECT_GT(draw(scene, small_maps(linear_look())).pixel(32, 32)[0], 0.1);
}

TEST(Stills, ConvergeToTheCoverageOfEachPixel) {
  Scene scene = dark_scene();
  add(scene, card(1.3f, 0.9f), unlit(glm::vec4(1))).transform.rotation =
      glm::angleAxis(0.2f, glm::vec3(0, 0, 1));
  const Image fine = draw(scene, linear_look(), {512, 512});
  const Image wanted = painted(32, 32, [&](int x, int y) {
    float total = 0;
    for (int i = 0; i < 256; ++i) total += fine.pixel(16 * x + i % 16, 16 * y + i / 16)[0] / 256;
    return Pixel{total, total, total, 1};
  });
  Look look = linear_look();
  look.taa.enabled = true;
  for (const auto& [quality, tolerance] :
       {std::pair{Quality::low, 0.25}, {Quality::medium, 0.16}, {Quality::high, 0.08}}) {
    look.chain.quality = quality;
    Image image(32, 32, premultiplied);
    ASSERT_OK(renderer().render_still(scene, look, memory(image)));
    EXPECT_LT(max_difference(image, wanted), tolerance);
  }
}

TEST(Stills, AreWhatAMovingPictureSettlesTo) {
  Scene scene = dark_scene();
  scene.camera = Camera{};
  add(scene, card(1.3f, 0.9f), unlit({0.2f, 0.2f, 0.2f, 1})).transform.rotation =
      glm::angleAxis(0.2f, glm::vec3(0, 0, 1));
  Look look = linear_look();
  look.taa.enabled = true;
  look.chain.quality = Quality::high;
  Image still(32, 32, premultiplied);
  ASSERT_OK(renderer().render_still(scene, look, memory(still)));
  const Image first = draw(scene, look, {32, 32});
  for (int i = 1; i < 31; ++i) draw_next(scene, look, {32, 32});
  EXPECT_GT(psnr(draw_next(scene, look, {32, 32}), still), psnr(first, still) + 10);
}

TEST(Stills, DrawTheirShadowMapsOnce) {
  Scene scene = dark_scene();
  add(scene, shapes::sphere(1), matt());
  scene.lights = {sun({0, -1, 0})};
  Look look = small_maps(linear_look());
  look.taa.enabled = true;
  Image image(16, 16);
  ASSERT_OK(renderer().render_still(scene, look, memory(image)));
  EXPECT_EQ(renderer().scene_stats().draw_calls, 1 + 8 * 2);
}

TEST(Renderer, NamesWhatIsWrongAndLeavesTheTargetAlone) {
  Image image = grey(8, 8, 0.5f);
  const auto fails_with = [&](const std::function<void(Scene&)>& spoil,
                              std::initializer_list<std::string_view> parts) {
    Scene scene;
    add(scene, card(1, 1));
    spoil(scene);
    return failed_with(renderer().render(scene, {}, memory(image)), parts);
  };
  EXPECT_TRUE(fails_with([](Scene& s) { s.instances.emplace_back(); }, {"instance 1", "no model"}));
  EXPECT_TRUE(
      fails_with([](Scene& s) { s.instances[0].transform.scale.y = NAN; }, {"instance 0", "transform"}));
  EXPECT_TRUE(fails_with([](Scene& s) { s.instances[0].transform.scale.y = 1e30f; }, {"too far"}));
  EXPECT_TRUE(fails_with([](Scene& s) { s.instances[0].attachment = {0}; }, {"instance 0", "earlier"}));
  EXPECT_TRUE(fails_with([](Scene& s) { add(s, card(1, 1)).attachment = {0, 5}; }, {"instance 1", "node 5"}));
  EXPECT_TRUE(fails_with(
      [](Scene& s) {
        add(s, {.positions = {{}}, .indices = {0, 0, 4}});
      },
      {"instance 1", "index is 4"}));
  EXPECT_TRUE(fails_with([](Scene& s) { s.lights = {{.intensity = -1}}; }, {"light 0", "intensity"}));
  EXPECT_TRUE(fails_with([](Scene& s) { s.camera = {.position = {}}; }, {"camera", "target"}));
  EXPECT_TRUE(fails_with([](Scene& s) { s.camera = {.vertical_fov = 60}; }, {"60", "radians"}));
  EXPECT_TRUE(fails_with([](Scene& s) { s.environment.faces[0] = shared(grey(2, 2, 1)); }, {"face 1"}));
  EXPECT_TRUE(fails_with([](Scene& s) { s.background.kind = Background::Kind::image; }, {"background"}));
  EXPECT_TRUE(fails_with([](Scene& s) { s.texts.emplace_back(); }, {"text 0", "font"}));
  EXPECT_TRUE(fails_with([](Scene& s) { s.overlay = {{.image = shared(grey(70000, 1, 1))}}; }, {"70000"}));
  EXPECT_TRUE(
      failed_with(renderer().render({}, {}, memory(image), {.resolution_scale = 0}), {"resolution_scale"}));
  EXPECT_TRUE(
      failed_with(renderer().render({}, {}, memory(image), {.debug = {"nothing"}}), {"gbuffer.albedo"}));
  EXPECT_EQ(max_difference(image, grey(8, 8, 0.5f)), 0);
  EXPECT_OK(renderer().render(dark_scene(), linear_look(), memory(image)));
}

}  // namespace
}  // namespace halation::test
