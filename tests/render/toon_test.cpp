// Ramps, rim light and outlines.
#include <glm/gtc/quaternion.hpp>

#include <cmath>

#include "render/studio.hpp"

namespace halation::test {
namespace {

Instance& add_toon(Scene& scene, Primitive primitive, glm::vec3 position = {}) {
  Instance& instance = add(scene, std::move(primitive), {}, position);
  instance.shading = Shading::toon;
  instance.toon.rim = glm::vec3(0);
  return instance;
}

bool is_line(const Pixel& pixel) {
  return pixel[2] == 9;
}

Look outline_look(float pixels, int height) {
  Look look = linear_look();
  look.outline = {.width = pixels * 720 / float(height), .color = {0, 0, 9}};
  return look;
}

TEST(Toon, TheRampIsIndexedByTheSmoothstepOfTheHalfCosine) {
  Scene scene = dark_scene();
  add_toon(scene, card(2, 2)).toon.ramp = shared(painted(256, 1, [](int x, int) {
    return Pixel{(float(x) + 0.5f) / 256, 0.25f, 0, 1};
  }));
  for (const auto& [half_cosine, wanted] :
       {std::pair{0.2f, 0.0f}, {0.31f, 0.104f}, {0.325f, 0.5f}, {0.35f, 1.0f}, {0.9f, 1.0f}}) {
    const float cosine = 2 * half_cosine - 1;
    scene.lights = {sun({std::sqrt(1 - cosine * cosine), 0, -cosine}, 2 * pi)};
    scene.lights[0].casts_shadows = false;
    const Pixel pixel = draw(scene).pixel(32, 32);
    EXPECT_NEAR(pixel[0], 2 * wanted, 0.01) << half_cosine;
    EXPECT_NEAR(pixel[1], 0.5, 0.002);
  }
}

TEST(Toon, EachModelHasItsOwnRampAndMixesWithPhysicalOnes) {
  Scene scene = dark_scene();
  add_toon(scene, card(0.5f, 2), {-0.7f, 0, 0}).toon.ramp = shared(grey(1, 1, 0.25f));
  scene.instances.push_back(scene.instances[0]);
  scene.instances[1].transform = {};
  scene.instances[1].toon.ramp = nullptr;
  Material physical = matt();
  physical.shading = Shading::physical;
  add(scene, card(0.5f, 2), physical, {0.7f, 0, 0}).shading = Shading::toon;
  scene.lights = {sun({0, -std::sqrt(3.0f), -1})};
  const Image image = draw(scene);
  EXPECT_NEAR(at(image, scene, {-0.7f, 0, 0})[0], 0.25, 0.005);
  EXPECT_NEAR(at(image, scene, {0, 0, 0})[0], 1, 0.005);
  EXPECT_NEAR(at(image, scene, {0.7f, 0, 0})[0], 0.5, 0.005);
}

TEST(Toon, RimLightNeedsNoLampAndIsMultipliedByAlbedo) {
  Look look = linear_look();
  look.toon.enabled = true;
  for (const auto& [facing, wanted] : {std::pair{1.0f, 0.0f}, {0.5f, 0.389f}, {0.0f, 1.1f}, {-0.5f, 1.1f}}) {
    Primitive quad = card(2, 2);
    quad.normals.assign(4, {std::sqrt(1 - facing * facing), 0, facing});
    Scene scene = dark_scene();
    add(scene, quad, {.base_color = {1, 0.5f, 0, 1}});
    const Pixel pixel = draw(scene, look).pixel(32, 32);
    EXPECT_NEAR(pixel[0], wanted, 1e-3);
    EXPECT_NEAR(pixel[1], wanted / 2, 1e-3);
  }
}

TEST(Toon, CastsAndReceivesShadowsYetKeepsItsRampsEdge) {
  Scene scene = dark_scene();
  scene.camera = from_above(4);
  add_toon(scene, shapes::plane({4, 4}));
  add_toon(scene, shapes::sphere(0.8f, 64), {1, 2, 0});
  scene.lights = {sun({-1, -1, 0})};
  EXPECT_EQ(at(draw(scene), scene, {-1, 0, 0})[0], 0);
  EXPECT_NEAR(at(draw(scene), scene, {-1, 0, 1.5f})[0], 1, 0.005);

  scene.instances.erase(scene.instances.begin());
  const Image shadowed = draw(scene);
  scene.lights[0].casts_shadows = false;
  EXPECT_LT(max_difference(shadowed, draw(scene)), 0.02);
}

TEST(Outline, IsOnlyOnModelsThatAsk) {
  Scene scene = dark_scene();
  scene.camera = Camera{};
  add(scene, card(9, 9), {}, {0, 0, -2});
  add(scene, shapes::sphere(0.4f), {}, {-0.6f, 0, 0}).outline = true;
  add_toon(scene, shapes::sphere(0.4f), {0.6f, 0, 0});
  Look look = outline_look(1, 128);
  const Image image = draw(scene, look, {128, 128});
  const int ring = count_pixels(image, is_line);
  const double circumference = 2 * pi * 0.4 / 2.4 * 128;
  EXPECT_GT(ring, 0.9 * circumference);
  EXPECT_LT(ring, 2 * circumference);
  for (int y = 0; y < 128; ++y)
    for (int x = 64; x < 128; ++x) ASSERT_FALSE(is_line(image.pixel(x, y)));
  EXPECT_FALSE(is_line(at(image, scene, {-0.6f, 0, 0})));

  look.outline.enabled = true;
  EXPECT_NEAR(count_pixels(draw(scene, look, {128, 128}), is_line), 2 * ring, 8);
  scene.instances[1].outline = scene.instances[2].outline = false;
  EXPECT_EQ(count_pixels(draw(scene, look, {128, 128}), is_line), 0);
}

TEST(Outline, HasItsWidthAndOneThresholdServesNearAndFar) {
  for (const float scale : {0.01f, 1.0f, 100.0f}) {
    Scene scene = dark_scene();
    scene.camera = {.position = {0, 0, 5 * scale}};
    add(scene, card(9 * scale, 9 * scale), {}, {0, 0, -0.1f * scale});
    add(scene, card(1.2f * scale, 1.2f * scale)).outline = true;
    EXPECT_EQ(count_pixels(draw(scene, outline_look(1, 128), {128, 128}), is_line), 64 * 64 - 62 * 62);
    scene.instances[0].transform.translation.z = -scale;
    EXPECT_EQ(count_pixels(draw(scene, outline_look(3, 128), {128, 128}), is_line), 64 * 64 - 58 * 58);
    scene.instances[0].transform.translation.z = -0.02f * scale;
    EXPECT_EQ(count_pixels(draw(scene, outline_look(1, 128), {128, 128}), is_line), 0);
  }
}

TEST(Outline, FadesIntoFogWithItsModel) {
  Scene scene = dark_scene();
  scene.camera = Camera{};
  add(scene, card(0.5f, 0.5f), unlit({0, 0, 0, 1})).outline = true;
  scene.fog = {.density = 0.2f, .color = {0, 0, 0}, .falloff = 0};
  Look look = outline_look(1, 64);
  look.outline.color = {0, 1, 0};
  const auto [least, greatest] = covered_range(draw(scene, look));
  EXPECT_NEAR(least, std::exp(-1.0), 0.005);
  EXPECT_NEAR(greatest, std::exp(-1.0), 0.005);
}

TEST(Outline, LeavesAGrazingFloorAlone) {
  Scene scene = dark_scene();
  scene.camera = {.position = {0, 0.2f, 0}, .target = {0, 0.2f - 0.245f, -1}, .up = {0.002f, 1, 0}};
  add(scene, shapes::plane({400, 400})).outline = true;
  scene.lights = {sun({0, -1, 0})};
  const Image image = draw(scene, outline_look(2, 128), {128, 128});
  EXPECT_EQ(count_pixels(image, [](const Pixel& pixel) { return pixel[0] > 0.5f; }), 128 * 128);
}

TEST(Outline, MarksCreasesSharperThanItsAngle) {
  Scene scene = dark_scene();
  Instance& box = add(scene, shapes::box({4, 4, 4}), {}, {0, 0, -3});
  box.transform.rotation = glm::angleAxis(pi / 4, glm::vec3(0, 1, 0));
  box.outline = true;
  Look look = outline_look(1, 256);
  EXPECT_EQ(count_pixels(draw(scene, look, {256, 256}), is_line), 256);
  look.outline.crease_angle = 100;
  EXPECT_EQ(count_pixels(draw(scene, look, {256, 256}), is_line), 0);
}

TEST(Outline, FollowsTheSkinnedPose) {
  Primitive quad = card(0.5f, 0.5f);
  quad.joints.assign(4, {0, 0, 0, 0});
  quad.weights.assign(4, {1, 0, 0, 0});
  Model model = make_model(quad);
  model.nodes[0].skin = 0;
  model.nodes.emplace_back();
  model.skins = {make_skin(model, {1})};
  Scene scene = dark_scene();
  scene.instances = {
      {.model = std::make_shared<const Model>(model), .pose = {{{}, {{0.5f, 0, 0}}}}, .outline = true}};
  const Image image = draw(scene, outline_look(1, 64));
  EXPECT_TRUE(is_line(image.pixel(55, 32)));
  EXPECT_FALSE(is_line(image.pixel(24, 32)));
}

}  // namespace
}  // namespace halation::test
