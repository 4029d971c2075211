// Lamps' shadows, the floor's light, and stills of `reference` quality, against closed forms.
#include <cmath>

#include "render/studio.hpp"

namespace halation::test {
namespace {

Look reference_look() {
  Look look = linear_look();
  look.chain.quality = Quality::reference;
  look.taa.enabled = true;
  look.shadows.method = ShadowMethod::pcf;
  return look;
}

Look live(Look look) {
  look.chain.quality = Quality::medium;
  look.taa.enabled = false;
  return look;
}

Image cut_still(const Scene& scene, const Look& look, RenderOptions options = {}) {
  Image image(64, 64, premultiplied);
  options.cut = true;
  EXPECT_OK(renderer().render_still(scene, look, memory(image), options));
  return image;
}

// A floor, seen at a slant, under a ball that hangs 2 m above its middle.
Scene ball_over_floor(float radius) {
  Scene scene = dark_scene();
  scene.camera = {.position = {0, 3, 6}, .projection = Projection::orthographic, .height = 3};
  add(scene, shapes::plane({8, 8}), matt());
  add(scene, shapes::sphere(radius), matt(glm::vec3(0)), {0, 2, 0});
  return scene;
}

// The share of the light at a point of the floor that the second instance lets by.
float lit_share(Scene scene, const Look& look, glm::vec3 point = {}) {
  const float shaded = at(cut_still(scene, look), scene, point)[1];
  scene.instances[1].casts_shadows = false;
  return shaded / at(cut_still(scene, look), scene, point)[1];
}

// A lamp straight above, of this many radians' radius, in a dim sky.
Environment softbox(float radius, float sky = 0.01f) {
  return {.panorama = shared(painted(256, 128, [=](int, int y) {
            const float light = (float(y) + 0.5f) / 128 * pi < radius ? 20 : sky;
            return Pixel{light, light, light, 1};
          }))};
}

TEST(EnvironmentLamps, ASoftboxCastsADeepShadowWithASoftEdge) {
  Scene scene = ball_over_floor(0.9f);
  scene.environment = softbox(0.25f);
  for (const Quality quality : {Quality::medium, Quality::reference}) {
    Look look = reference_look();
    look.chain.quality = quality;
    EXPECT_LT(lit_share(scene, look), 0.12);
    EXPECT_NEAR(lit_share(scene, look, {0.95f, 0, 0}), 0.55, 0.2);
    EXPECT_NEAR(lit_share(scene, look, {0.7f, 0, 0}), 0.25, 0.2);
  }
}

Light bulb_at(glm::vec3 position) {
  return {.type = LightType::point, .intensity = 10, .position = position};
}

TEST(PointShadows, FallInEveryDirectionAndNowhereElse) {
  const Look look = live(reference_look());
  for (const glm::vec3 toward :
       {glm::vec3(0, 1, 0), {1, 0.5f, 0}, {-1, 0.5f, 0}, {0.1f, 0.5f, -1}, {1, 1, -1}}) {
    Scene scene = ball_over_floor(0.2f);
    scene.instances[1].transform.translation = 1.2f * toward;
    scene.lights = {bulb_at(2.0f * toward)};
    EXPECT_LT(lit_share(scene, look), 0.02) << toward.x << " " << toward.z;
    EXPECT_GT(lit_share(scene, look, {toward.z, 0, 1.6f}), 0.99) << toward.x;
  }
}

TEST(PointShadows, ABulbDoesNotHideItsOwnLight) {
  Scene scene = ball_over_floor(0.1f);
  scene.lights = {bulb_at({0, 2, 0})};
  EXPECT_GT(lit_share(scene, live(reference_look())), 0.99);
}

TEST(PointShadows, KeepToTheirBudgetAndSaySo) {
  Scene scene = ball_over_floor(0.4f);
  scene.lights = {bulb_at({0, 3, 0}), bulb_at({0, 3, 0})};
  Look look = live(reference_look());
  look.shadows.point_lights = 0;
  EXPECT_GT(lit_share(scene, look), 0.99);
  look.shadows.point_lights = 1;
  const Warnings warnings;
  EXPECT_NEAR(lit_share(scene, look), 0.5, 0.02);
  ASSERT_EQ(warnings.seen.size(), 1u);
  EXPECT_EQ(warnings.seen[0].key, "shadows.point_lights");
}

TEST(Floor, LightsAndShowsInWhatStandsOnIt) {
  for (const Material& material : {matt(), Material{.metallic = 1, .roughness = 0.1f}}) {
    Scene scene = dark_scene();
    scene.camera = {.position = {0, 1.2f, 5}, .target = {0, 1, 0}, .vertical_fov = 0.5f};
    scene.lights = {sun({0, -1, 0})};
    scene.lights[0].casts_shadows = false;
    add(scene, shapes::plane({40, 40}), matt({0.8f, 0, 0}));
    add(scene, shapes::sphere(0.5f), material, {0, 1, 0});
    Look look = live(reference_look());
    look.ssao.enabled = true;
    // This normal is 37 degrees below level, so the floor fills 80% of its cosine lobe.
    const Pixel underside = at(cut_still(scene, look), scene, {0, 0.7f, 0.4f});
    EXPECT_NEAR(underside[0], material.metallic == 1 ? 0.8 : 0.64, 0.1);
    EXPECT_LT(underside[1], 0.03);
  }
}

TEST(Reference, AFloorTakesTheColourOfWhatStandsOverIt) {
  const auto under = [](glm::vec3 color) {
    Scene scene = ball_over_floor(1);
    scene.instances.pop_back();
    add(scene, shapes::sphere(1), matt(color), {0, 1.3f, 0});
    scene.camera->position.y = 0.5f;
    scene.environment = {.panorama = shared(grey(64, 32, 1))};
    Look look = reference_look();
    look.ssao.enabled = true;
    return at(cut_still(scene, look), scene, {0, 0, 0});
  };
  const Pixel red = under({0.9f, 0, 0}), black = under(glm::vec3(0));
  EXPECT_GT(red[0], 1.3 * black[0]);
  EXPECT_NEAR(red[1], black[1], 0.01);
}

TEST(Reference, OcclusionOfTheSkyIsTheTrueOne) {
  // The wall is dark, so that no light bounces.
  Scene scene = dark_scene();
  scene.camera = {.position = {0, 6, 3}, .projection = Projection::orthographic, .height = 3};
  add(scene, card(5, 5), matt(glm::vec3(0.02f)));
  add(scene, shapes::sphere(1), matt(glm::vec3(0)), {0, 0, 2});
  scene.environment = {.panorama = shared(grey(64, 32, 1))};
  Look look = reference_look();
  look.ssao.enabled = true;
  // A ball hides (radius / distance)^2 of the light, times the cosine.
  EXPECT_NEAR(lit_share(scene, look), 0.75, 0.04);
  EXPECT_NEAR(lit_share(scene, look, {1.2f, 0, 0}), 1 - 2 / std::pow(5.44, 1.5), 0.04);
}

TEST(Reference, ALampsRadiusGivesTheTruePenumbra) {
  Scene scene = ball_over_floor(0.25f);
  scene.lights = {bulb_at({0, 4, 0})};
  EXPECT_LT(lit_share(scene, reference_look()), 0.02);
  scene.lights[0].radius = 1;  // Twice the ball's angle.
  EXPECT_NEAR(lit_share(scene, reference_look()), 0.8, 0.1);
}

TEST(Reference, ALensSeesAroundAThinForeground) {
  Scene scene = dark_scene();
  scene.camera = {.position = {0, 0, 2}, .vertical_fov = 2 * std::atan(0.12f)};
  add(scene, card(4, 4), unlit({1, 1, 1, 1}));
  add(scene, card(0.01f, 4), unlit({0, 0, 0, 1}), {0, 0, 1});
  Look look = reference_look();
  look.dof = {.enabled = true, .focus_distance = 2};
  look.camera.f_stop = 1;
  // The beam to a point of the wall is 52.6 mm wide at the wire, or 14 pixels.
  const Image image = cut_still(scene, look);
  EXPECT_NEAR(image.pixel(32, 32)[1], 1 - 0.01 * 4 / (pi * 0.0526), 0.04);
  EXPECT_GT(image.pixel(32 + 11, 32)[1], 0.99);
  EXPECT_NEAR(1 - sum(image) / (64 * 64), 0.01 / 0.24, 0.003);
}

TEST(Reference, AShutterSpreadsAMovingCardEvenly) {
  Scene before = dark_scene();
  add(before, card(0.25f, 1), unlit({1, 1, 1, 1}), {-2, 0, 0});
  Scene scene = before;
  scene.instances[0].transform.translation.x = 0;
  Look look = reference_look();
  look.motion_blur.enabled = true;
  const Image image = cut_still(scene, look, {.previous = &before});
  for (const float x : {-0.3f, 0.0f, 0.3f}) EXPECT_NEAR(at(image, scene, {x, 0, 0})[1], 0.25, 0.04) << x;
  EXPECT_EQ(at(image, scene, {0.75f, 0, 0})[1], 0);
}

TEST(Reference, RefiningInStepsEndsInTheSamePicture) {
  Scene scene = ball_over_floor(0.9f);
  scene.environment = softbox(0.25f);
  const Image whole = cut_still(scene, reference_look());
  Refinement refinement{.step = 6};
  const RenderOptions options{.refinement = &refinement};
  EXPECT_GT(max_difference(cut_still(scene, reference_look(), options), whole), 0.01);
  EXPECT_EQ(refinement.done, 6);
  cut_still(scene, reference_look(), options);
  EXPECT_FALSE(refinement.finished());
  EXPECT_LT(max_difference(cut_still(scene, reference_look(), options), whole), 1e-3);
  EXPECT_TRUE(refinement.finished());
}

TEST(Reference, NamesTheSettingsThatItOverrules) {
  Look look = reference_look();
  look.ssao = {.intensity = 2};
  look.motion_blur = {.enabled = true, .max_length = 0.01f};
  const Warnings warnings;
  cut_still(ball_over_floor(1), look);
  ASSERT_EQ(warnings.seen.size(), 2u);
  EXPECT_EQ(warnings.seen[0].key, "ssao.intensity");
  EXPECT_EQ(warnings.seen[1].key, "motion_blur.max_length");
}

}  // namespace
}  // namespace halation::test
