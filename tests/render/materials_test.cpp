// What each of a material's maps and modes does.
#include <cmath>

#include "render/studio.hpp"

namespace halation::test {
namespace {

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

  material.normal_scale = 0.5f;
  scene.instances.clear();
  add(scene, card(2, 2), material);
  EXPECT_NEAR(lit_from({0, 1, 0}), 0.3 / std::sqrt(2 * 0.3 * 0.3 + 0.28), 0.01);
}

TEST(Materials, ADistantNormalMapKeepsItsMeanAtAnySize) {
  const auto lit = [](const Image& normals) {
    Material material = matt();
    material.normal_map = {.image = shared(normals), .scale = glm::vec2(4096)};
    Scene scene = dark_scene();
    add(scene, card(2, 2), material);
    scene.lights = {sun({-2, 0, -1})};
    Look look = linear_look();
    look.shadows.method = ShadowMethod::none;
    return draw(scene, look).pixel(32, 32)[0];
  };
  constexpr PixelFormat bytes{.type = SampleType::u8};
  for (const int side : {512, 15}) {
    const Image grain = noise(side, side, 0.25f);
    double mean = 0;
    // The last row and column stand out, since halving an odd size could drop them.
    const Image normals = painted(
        side, side,
        [&](int x, int y) {
          const float red = std::max(x, y) == side - 1 ? 1 : 0.375f + grain.pixel(x, y)[0];
          mean += red / double(side * side);
          return Pixel{red, 0.5f, 1, 1};
        },
        bytes);
    // One code changes the light by 0.007. The large map's last levels are too even to round off its mean.
    EXPECT_NEAR(lit(normals), lit(flat(1, 1, {float(mean), 0.5f, 1, 1}, bytes)), side == 512 ? 0.004 : 0.01)
        << side;
  }
}

TEST(Materials, ADistantColourMapKeepsItsLight) {
  const auto code_shown = [](const Image& colours) {
    Material material = unlit(glm::vec4(1));
    material.base_color_map = {.image = shared(colours), .scale = glm::vec2(4096)};
    Scene scene = dark_scene();
    add(scene, card(2, 2), material);
    return code(draw(scene).converted(png8), 32, 32);
  };
  for (const int side : {64, 21})
    for (const float top : {0.01f, 1.0f}) {
      const Image colours = noise(side, side, top).converted(png8);
      // Drawn too, since a driver's decoding of sRGB is not exact.
      const Image mean = grey(1, 1, float(sum(colours.converted({})) / (side * side))).converted(png8);
      EXPECT_NEAR(code_shown(colours), code_shown(mean), 1) << side << " up to " << top;
    }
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

  material.occlusion_strength = 0.5f;
  scene.instances.clear();
  add(scene, card(2, 2), material);
  expect_near(draw(scene).pixel(32, 32), {1.75f, 1, 1}, 0.01f);
}

TEST(Materials, EachLayersMapScalesItsFactorByTheChannelThatGltfNames) {
  struct Slot {
    TextureMap Material::*map;
    float Material::*factor;
    int channel;
  };
  const Slot slots[] = {{&Material::clearcoat_map, &Material::clearcoat, 0},
                        {&Material::clearcoat_roughness_map, &Material::clearcoat_roughness, 1},
                        {&Material::sheen_roughness_map, &Material::sheen_roughness, 3},
                        {&Material::transmission_map, &Material::transmission, 0},
                        {&Material::metallic_roughness_map, &Material::roughness, 1},
                        {&Material::metallic_roughness_map, &Material::metallic, 2}};
  const Material layered{.metallic = 0.4f,
                         .roughness = 0.6f,
                         .clearcoat = 0.9f,
                         .clearcoat_roughness = 0.5f,
                         .sheen_color = glm::vec3(0.5f),
                         .sheen_roughness = 0.9f,
                         .transmission = 0.8f};
  const auto ball_of = [](const Material& material) {
    Scene scene = dark_scene();
    scene.lights = {sun({1, -1, -1})};
    add(scene, shapes::sphere(0.9f), material);
    return draw(scene);
  };
  for (const Slot& slot : slots) {
    Material mapped = layered, halved = layered;
    Pixel texel{1, 1, 1, 1};
    texel[slot.channel] = 0.5f;
    mapped.*slot.map = {shared(flat(1, 1, texel, {.alpha = Alpha::straight}))};
    halved.*slot.factor *= 0.5f;
    EXPECT_LT(max_difference(ball_of(mapped), ball_of(halved)), 0.002) << &slot - slots;
    EXPECT_GT(max_difference(ball_of(layered), ball_of(halved)), 0.02) << &slot - slots;
  }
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
