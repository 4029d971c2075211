// Materials under lights and environments, against closed forms.
#include <cmath>

#include "render/studio.hpp"

namespace halation::test {
namespace {

Scene furnace() {
  Scene scene = dark_scene();
  scene.environment = {.panorama = shared(grey(16, 8, 1))};
  return scene;
}

// The least and greatest green of the pixels that something covers.
std::pair<float, float> covered_range(const Image& image) {
  std::pair<float, float> range{INFINITY, 0};
  count_pixels(image, [&](const Pixel& pixel) {
    if (pixel[1] > 0) range = {std::min(range.first, pixel[1]), std::max(range.second, pixel[1])};
    return true;
  });
  return range;
}

// Red from +X, green from above and blue from +Z.
Pixel light_from(glm::vec3 direction) {
  const glm::vec3 light = glm::normalize(direction) * 0.5f + 0.5f;
  return {light.x, light.y, light.z, 1};
}

Image coloured_panorama() {
  return painted(128, 64, [](int x, int y) {
    const float across = ((float(x) + 0.5f) / 128 - 0.5f) * 2 * pi, down = (float(y) + 0.5f) / 64 * pi;
    return light_from(
        {std::sin(down) * std::sin(across), std::cos(down), -std::sin(down) * std::cos(across)});
  });
}

void expect_near(const Pixel& found, const Pixel& wanted, float tolerance) {
  for (int c = 0; c < 3; ++c) EXPECT_NEAR(found[c], wanted[c], tolerance) << "channel " << c;
}

TEST(Furnace, AWhiteSurfaceKeepsAllTheLight) {
  Scene scene = furnace();
  for (const float metallic : {0.0f, 0.5f, 1.0f})
    for (const float roughness : {0.0f, 0.3f, 0.7f, 1.0f}) {
      scene.instances.clear();
      add(scene, shapes::sphere(0.9f), {.metallic = metallic, .roughness = roughness});
      const auto [least, greatest] = covered_range(draw(scene));
      EXPECT_NEAR(least, 1, 0.01) << metallic << " " << roughness;
      EXPECT_NEAR(greatest, 1, 0.01) << metallic << " " << roughness;
    }
}

TEST(Furnace, SoDoCoatedClothAndGlass) {
  Scene scene = furnace();
  scene.background.kind = Background::Kind::sky;
  for (const Material& material :
       {Material{.clearcoat = 1, .sheen_color = glm::vec3(1), .sheen_roughness = 0.5f},
        Material{.roughness = 0.6f, .transmission = 1}}) {
    scene.instances.clear();
    add(scene, shapes::sphere(0.9f), material);
    const auto [least, greatest] = covered_range(draw(scene));
    EXPECT_NEAR(least, 1, 0.01);
    EXPECT_NEAR(greatest, 1, 0.01);
  }
}

// The furnace made of lamps, which checks the lobes themselves against the table of their albedo.
TEST(Furnace, LampsFromEveryDirectionGiveTheSame) {
  constexpr int count = 600;
  Scene scene = dark_scene();
  for (int i = 0; i < count; ++i) {
    const float y = 1 - 2 * (float(i) + 0.5f) / count, around = 2.399963f * float(i),
                radius = std::sqrt(1 - y * y);
    scene.lights.push_back(sun({radius * std::cos(around), y, radius * std::sin(around)}, 4 * pi / count));
    scene.lights.back().casts_shadows = false;
  }
  for (const Material& material : {Material{.metallic = 1, .roughness = 0.5f},
                                   Material{.metallic = 1, .roughness = 1}, Material{.roughness = 0.6f},
                                   Material{.clearcoat = 1,
                                   .clearcoat_roughness = 0.6f,
                                   .sheen_color = glm::vec3(1),
                                   .sheen_roughness = 0.6f}}) {
    scene.instances.clear();
    add(scene, shapes::sphere(1.5f, 128), material);
    const auto [least, greatest] = covered_range(draw(scene, linear_look(), {24, 24}));
    EXPECT_NEAR(least, 1, 0.05) << material.metallic << " " << material.roughness;
    EXPECT_NEAR(greatest, 1, 0.05) << material.metallic << " " << material.roughness;
  }
}

TEST(Lights, TheSunFollowsTheCosine) {
  Scene scene = dark_scene();
  add(scene, card(2, 2), matt({0.5f, 0.25f, 1}));
  scene.lights = {sun({0, -std::sqrt(3.0f), -1}, 2 * pi)};
  expect_near(draw(scene).pixel(32, 32), {0.5f, 0.25f, 1}, 0.01f);
}

TEST(Lights, APointFallsOffWithTheSquareAndEndsAtItsRange) {
  Scene scene = dark_scene();
  add(scene, card(2, 2), matt());
  scene.lights = {{.intensity = pi, .position = {0, 0, 0.5f}}};
  EXPECT_NEAR(draw(scene, linear_look(), {65, 65}).pixel(32, 32)[0], 4, 0.03);
  scene.lights[0].range = 0.8f;
  const Image image = draw(scene, linear_look(), {65, 65});
  EXPECT_NEAR(image.pixel(32, 32)[0], 4 * std::pow(1 - std::pow(0.5 / 0.8, 4), 2), 0.03);
  EXPECT_GT(at(image, scene, {0.55f, 0, 0})[0], 0);
  EXPECT_EQ(at(image, scene, {0.66f, 0, 0})[0], 0);
}

TEST(Lights, ASpotIsFullWithinItsInnerConeAndDarkBeyondItsOuter) {
  Scene scene = dark_scene();
  add(scene, card(2, 2), matt());
  scene.lights = {{.position = {0, 0, 1},
                   .range = 9,
                   .inner_cone_angle = 0.3f,
                   .outer_cone_angle = 0.6f,
                   .casts_shadows = false}};
  const Image point = draw(scene);
  scene.lights[0].type = LightType::spot;
  const Image spot = draw(scene);
  const auto share = [&](float angle) {
    return at(spot, scene, {0, std::tan(angle), 0})[0] / at(point, scene, {0, std::tan(angle), 0})[0];
  };
  EXPECT_NEAR(share(0.25f), 1, 0.002);
  EXPECT_NEAR(share(0.45f), 0.33, 0.08);
  EXPECT_EQ(share(0.65f), 0);
}

TEST(Lights, HemisphereAndAmbientAddUp) {
  Scene scene = dark_scene();
  add(scene, shapes::sphere(1, 64), matt());
  scene.lights = {
      {.type = LightType::hemisphere, .color = {1, 0, 0}, .intensity = pi, .ground_color = {0, 1, 0}},
      {.type = LightType::ambient, .color = {0, 0, 0.25f}, .intensity = pi}};
  const Image image = draw(scene, linear_look(), {65, 65});
  expect_near(image.pixel(32, 32), {0.5f, 0.5f, 0.25f}, 0.01f);
  expect_near(at(image, scene, {0, 0.8f, 0}), {0.9f, 0.1f, 0.25f}, 0.02f);
}

TEST(Lights, TilesLeaveOutNoLightThatReachesAPixel) {
  Scene scene = dark_scene();
  scene.camera = {.position = {0, 1, 3}, .vertical_fov = 1.2f};
  add(scene, shapes::plane({8, 8}), matt());
  for (int i = 0; i < 256; ++i) {
    const glm::vec3 position(std::fmod(0.618f * float(i), 1.0f) * 8 - 4, 0.15f, float(i) / 32 - 4);
    scene.lights.push_back({.intensity = 0.05f, .position = position, .range = 0.5f});
  }
  const Image image = draw(scene, linear_look(), {131, 97});
  EXPECT_LT(renderer().scene_stats().local_lights, 256);

  const glm::vec3 eye = scene.camera->position, forward = glm::normalize(-eye),
                  up = glm::cross({1, 0, 0}, forward);
  int lit = 0;
  for (int y = 45; y < 97; ++y)
    for (int x = 30; x < 101; ++x) {
      const glm::vec3 ray =
          forward + (glm::vec3(x - 65, 0, 0) + up * float(48 - y)) * (std::tan(0.6f) / 48.5f);
      const glm::vec3 point = eye - ray * (eye.y / ray.y);
      float wanted = 0;
      for (const Light& light : scene.lights) {
        const float distance = glm::distance(light.position, point);
        const float window = std::max(1 - std::pow(distance / light.range, 4.0f), 0.0f);
        wanted += light.intensity / pi * window * window * 0.15f / std::pow(distance, 3.0f);
      }
      lit += wanted > 0.01f;
      ASSERT_NEAR(image.pixel(x, y)[0], wanted, 0.004 + 0.04 * wanted) << x << "," << y;
    }
  EXPECT_GT(lit, 1500);
}

TEST(Lights, AModelBringsItsOwn) {
  Scene scene = dark_scene();
  Model model = make_model(card(2, 2), matt());
  model.lights.push_back({.intensity = pi});
  model.nodes.push_back({.transform = {{0, 0, 1}}, .light = 0});
  scene.instances = {{.model = std::make_shared<const Model>(model), .transform = {{0, 0, -3}}}};
  EXPECT_NEAR(draw(scene).pixel(32, 32)[0], 1, 0.01);
  scene.instances[0].uses_own_lights = false;
  EXPECT_EQ(draw(scene).pixel(32, 32)[0], 0);
}

TEST(Lighting, DeferredAndForwardAgree) {
  Scene scene = dark_scene();
  scene.environment = {};
  scene.lights = {{.position = {1, 1, 2}}};
  Material material{
      .base_color = {0.8f, 0.4f, 0.2f, 1}, .metallic = 0.4f, .roughness = 0.4f, .emissive = {0, 0.1f, 0.2f}};
  add(scene, shapes::sphere(0.9f, 64), material);
  const Image deferred = draw(scene);
  EXPECT_TRUE(ran("lighting"));
  material.clearcoat = 1e-6f;
  scene.instances.clear();
  add(scene, shapes::sphere(0.9f, 64), material);
  EXPECT_GT(psnr(draw(scene), deferred), 48);
  EXPECT_FALSE(ran("lighting"));
}

TEST(Lighting, OcclusionDarkensIndirectLightOnly) {
  Scene scene = dark_scene();
  scene.camera = {.position = {0, 2, 3}};
  add(scene, shapes::plane({9, 9}), matt());
  add(scene, card(9, 9), matt());
  scene.lights = {sun({0, -1, -1}), {.type = LightType::ambient, .color = {0, 1, 0}, .intensity = pi}};
  scene.lights[0].color = {1, 0, 0};
  Look look = linear_look();
  look.ssao.enabled = true;
  const Pixel crease = at(draw(scene, look), scene, {0, 0, 0.06f});
  EXPECT_NEAR(crease[0], std::sqrt(0.5), 0.01);
  EXPECT_LT(crease[1], 0.85);
}

TEST(Lighting, ReflectionsReplaceTheEnvironmentInAMirror) {
  Scene scene = furnace();
  scene.camera = {.position = {0, 1, 5}};
  add(scene, shapes::plane({9, 9}), {.metallic = 1, .roughness = 0});
  add(scene, card(2, 2), unlit({3, 0, 0, 1}), {0, 1, 0});
  Look look = linear_look();
  expect_near(at(draw(scene, look), scene, {0, -0.4f, 0}), {1, 1, 1}, 0.02f);
  look.reflections.enabled = true;
  expect_near(at(draw(scene, look), scene, {0, -0.4f, 0}), {3, 0, 0}, 0.3f);
}

TEST(Environment, APanoramaLightsReflectsAndShowsTheRightWayRound) {
  Scene scene = dark_scene();
  scene.environment = {.panorama = shared(coloured_panorama())};
  scene.background.kind = Background::Kind::sky;
  add(scene, shapes::sphere(0.5f, 64), matt(), {-0.5f, 0.5f, 0});
  add(scene, shapes::sphere(0.5f, 64), {.metallic = 1, .roughness = 0}, {0.5f, -0.5f, 0});
  const Image image = draw(scene, linear_look(), {129, 129});
  // The cosine keeps two thirds of a linear term.
  expect_near(at(image, scene, {-0.5f + 0.3f, 0.5f, 0}), {0.5f + 0.6f / 3, 0.5f, 0.5f + 0.8f / 3}, 0.015f);
  expect_near(at(image, scene, {0.5f, -0.5f + 0.354f, 0}), light_from({0, 1, 0}), 0.03f);
  expect_near(image.pixel(64, 64), light_from({0, 0, -1}), 0.01f);

  scene.environment.rotation = pi / 2;
  scene.environment.intensity = 2;
  expect_near(draw(scene, linear_look(), {129, 129}).pixel(64, 64), {2, 1, 1}, 0.02f);
}

TEST(Environment, SixFacesGiveTheSameAsTheirPanorama) {
  Scene scene = dark_scene();
  scene.environment = {.panorama = shared(coloured_panorama())};
  scene.background.kind = Background::Kind::sky;
  add(scene, shapes::sphere(0.9f, 64), {.metallic = 1, .roughness = 0});
  const Image wanted = draw(scene);
  scene.environment.panorama = nullptr;
  for (int face = 0; face < 6; ++face)
    scene.environment.faces[face] = shared(painted(32, 32, [face](int x, int y) {
      const float s = (float(x) + 0.5f) / 16 - 1, t = (float(y) + 0.5f) / 16 - 1;
      const glm::vec3 directions[] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                      {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};
      return light_from(directions[face]);
    }));
  EXPECT_LT(max_difference(draw(scene), wanted), 0.02);
}

TEST(Environment, ASunBeyondHalfFloatsKeepsItsEnergyAndCastsAShadow) {
  Image panorama = grey(512, 256, 0.1f);
  panorama.set_pixel(384, 64, {222208, 222208, 222208, 1});  // 45 degrees up, towards +X.
  panorama.set_pixel(9, 200, {NAN, -1, NAN, 1});
  Scene scene = dark_scene();
  scene.environment = {.panorama = shared(std::move(panorama))};
  scene.camera = from_above(4);
  add(scene, shapes::plane({4, 4}), matt());
  add(scene, shapes::sphere(0.5f), {.metallic = 1, .roughness = 0}, {0, 1, 0});
  const Image image = draw(scene);
  EXPECT_TRUE(all_finite(image));
  const double angle = 64.5 / 256 * pi,
               lux = 222208 * std::sin(angle) * 2 * pi * pi / (512 * 256) * std::cos(angle);
  EXPECT_NEAR(at(image, scene, {1.5f, 0, 0})[0], lux / pi + 0.1, 0.05);
  EXPECT_NEAR(at(image, scene, {-1, 0, 0})[0], 0.1, 0.01);
}

TEST(Environment, TheSkyThatLightsIsTheSkyThatShows) {
  Scene scene{.environment = {.sky = Sky::dusk()},
              .camera = Camera{.target = {3, 2, 0}, .vertical_fov = 1.5f}};
  const Image shown = draw(scene);
  scene.background.blur = 1e-4f;
  EXPECT_GT(psnr(draw(scene), shown), 50);
  EXPECT_GT(max_difference(shown, flipped(shown)), 0.1);
}

TEST(Environment, SoftboxesGiveAMirrorContrastButKeepTheLightAndTheBackground) {
  Scene scene = dark_scene();
  scene.environment = {.sky = {.sun_intensity = 0, .clouds = 0}};
  add(scene, shapes::cylinder(1, 1, 128), {.metallic = 1, .roughness = 0});
  const Image studio = draw(scene);
  scene.environment.sky.softboxes = 0;
  const Image plain = draw(scene);
  const auto contrast = [](const Image& image) {
    return covered_range(image).second / covered_range(image).first;
  };
  EXPECT_GT(contrast(studio), 5 * contrast(plain));
  EXPECT_NEAR(sum(studio) / sum(plain), 1, 0.4);

  scene.background.kind = Background::Kind::sky;
  const Pixel sky = draw(scene).pixel(32, 4);
  scene.environment.sky.softboxes = 1;
  EXPECT_EQ(draw(scene).pixel(32, 4), sky);
}

TEST(Materials, MapsUseTheirUvSetTransformAndDecoding) {
  const auto stripes = shared(painted(
      2, 1,
      [](int x, int) {
        return Pixel{x ? 0.2f : 1, 0, 0, 1};
      },
      png8));
  Primitive quad = card(2, 2);
  quad.uvs2 = std::vector<glm::vec2>(4, {0.25f, 0.5f});
  quad.colors = std::vector<glm::vec4>(4, {0.5f, 1, 1, 1});
  Material material = unlit(glm::vec4(1));
  const auto left_and_right = [&](const TextureMap& map, InputDecode decode = InputDecode::srgb) {
    material.base_color_map = map;
    material.base_color_map.magnify = TextureFilter::nearest;
    Scene scene = dark_scene();
    add(scene, quad, material);
    Look look = linear_look();
    look.input.decode = decode;
    const Image image = draw(scene, look);
    return Pixel{2 * image.pixel(16, 32)[0], 2 * image.pixel(48, 32)[0]};
  };
  expect_near(left_and_right({stripes}), {1, 0.0331f}, 1e-3f);
  expect_near(left_and_right({stripes}, InputDecode::gamma22), {1, 0.0290f}, 1e-3f);
  expect_near(left_and_right({.image = stripes, .offset = {0.5f, 0}}), {0.0331f, 1}, 1e-3f);
  expect_near(left_and_right({.image = stripes, .uv_set = 1}), {1, 1}, 1e-3f);
}

TEST(Materials, ANormalMapsGreenPointsUpEvenInAMirror) {
  Material material = matt();
  material.normal_map = {shared(flat(1, 1, {0.8f, 0.8f, 0.5f + std::sqrt(0.07f), 1}))};
  Scene scene = dark_scene();
  add(scene, card(2, 2), material);
  Look look = linear_look();
  look.shadows.method = ShadowMethod::none;
  const auto lit_from = [&](glm::vec3 direction) {
    scene.lights = {sun(-direction)};
    return draw(scene, look).pixel(32, 32)[0];
  };
  EXPECT_NEAR(lit_from({0, 1, 0}), 0.6, 0.01);
  EXPECT_NEAR(lit_from({1, 0, 0}), 0.6, 0.01);
  scene.instances[0].transform.scale.x = -1;
  EXPECT_NEAR(lit_from({0, 1, 0}), 0.6, 0.01);
  EXPECT_NEAR(lit_from({-1, 0, 0}), 0.6, 0.01);
}

TEST(Materials, PackedMapsGiveMetalnessAndOcclusion) {
  const TextureMap packed{shared(flat(1, 1, {0.5f, 1, 0, 1}))};
  Material material = matt();
  material.metallic = 1;
  material.metallic_roughness_map = material.occlusion_map = packed;
  Scene scene = dark_scene();
  add(scene, card(2, 2), material);
  scene.lights = {sun({0, 0, -1}), {.type = LightType::ambient, .color = {1, 0, 0}, .intensity = pi}};
  expect_near(draw(scene).pixel(32, 32), {1.5f, 1, 1}, 0.01f);
}

TEST(Materials, BackFacesShowOnlyIfDoubleSidedAndAreThenLitAsFronts) {
  for (const bool double_sided : {false, true}) {
    Scene scene = dark_scene();
    Material material = matt();
    material.double_sided = double_sided;
    add(scene, card(2, 2), material).transform.rotation = {0, 0, 1, 0};
    scene.lights = {sun({0, 0, -1})};
    EXPECT_NEAR(draw(scene).pixel(32, 32)[0], double_sided, 0.01);
  }
}

TEST(Materials, EmissionHasItsStrengthAndAFlashAddsToIt) {
  Scene scene = dark_scene();
  add(scene, card(2, 2), {.emissive = {1, 0.5f, 0}, .emissive_strength = 16}).emission = {0, 0, 3};
  expect_near(draw(scene).pixel(32, 32), {16, 8, 3}, 0.01f);
}

TEST(Materials, AMaskCutsHolesInTheSurfaceAndItsShadow) {
  Material material = matt({1, 0, 0});
  material.alpha_mode = AlphaMode::mask;
  material.base_color_map = {.image = shared(painted(
                                 2, 1,
                                 [](int x, int) {
                                   return Pixel{1, 1, 1, x ? 0.6f : 0.4f};
                                 },
                                 png8)),
                             .magnify = TextureFilter::nearest};
  Scene scene = dark_scene();
  add(scene, card(2, 2), matt());
  add(scene, card(2, 0.5f), material, {0, 0.5f, 1});
  scene.lights = {sun({0, -1, -1}, pi * std::sqrt(2.0f))};
  const Image image = draw(scene);
  expect_near(at(image, scene, {-0.5f, 0.5f, 0}), {1, 1, 1}, 0.01f);
  expect_near(at(image, scene, {0.5f, 0.5f, 0}), {1, 0, 0}, 0.01f);
  expect_near(at(image, scene, {-0.5f, -0.5f, 0}), {1, 1, 1}, 0.01f);
  expect_near(at(image, scene, {0.5f, -0.5f, 0}), {0, 0, 0}, 0.01f);
}

TEST(Materials, BlendingIsSortedAndInLinearLight) {
  Scene scene = dark_scene();
  add(scene, card(2, 2), unlit({0.5f, 0, 0, 0.8f}), {0, 0, 1});
  add(scene, card(2, 2), unlit({8, 10, 8, 1})).tint.a = 0.5f;
  expect_near(draw(scene).pixel(32, 32), {1.2f, 1, 0.8f}, 0.004f);
}

TEST(Materials, GlassShowsWhatIsBehindItTintedAndBlurredByRoughness) {
  Scene scene = dark_scene();
  add(scene, card(1, 2), unlit(glm::vec4(1)), {0.5f, 0, 0});
  add(scene, card(2, 2), {.base_color = {1, 0.5f, 0.25f, 1}, .roughness = 0, .transmission = 1}, {0, 0, 1});
  const Image clear = draw(scene);
  expect_near(clear.pixel(32, 32), {0.96f, 0.48f, 0.24f}, 0.01f);
  EXPECT_EQ(clear.pixel(31, 32)[0], 0);

  scene.instances.pop_back();
  add(scene, card(2, 2), {.roughness = 1, .transmission = 1}, {0, 0, 1});
  const Image frosted = draw(scene);
  EXPECT_GT(frosted.pixel(30, 32)[0], 0.1);
  EXPECT_LT(frosted.pixel(33, 32)[0], 0.9);
}

TEST(Materials, ATinyHighlightDoesNotSparkleAsItMoves) {
  Scene scene = dark_scene();
  add(scene, shapes::sphere(0.25f, 64), {.metallic = 1, .roughness = 0});
  scene.lights = {sun({-1, -1, -2})};
  double least = INFINITY, greatest = 0;
  for (int step = 0; step < 8; ++step) {
    scene.instances[0].transform.translation = glm::vec3(1, 0.4f, 0) * (float(step) / 8 / 32);
    const double total = sum(draw(scene));
    least = std::min(least, total);
    greatest = std::max(greatest, total);
  }
  EXPECT_LT(greatest, 2.5 * least);
}

}  // namespace
}  // namespace halation::test
