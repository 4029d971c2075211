// Light from panoramas and skies, against closed forms.
#include <cmath>

#include "render/studio.hpp"

namespace halation::test {
namespace {

// Red from +X, green from above and blue from +Z.
Pixel light_from(glm::vec3 direction) {
  const glm::vec3 light = glm::normalize(direction) * 0.5f + 0.5f;
  return {light.x, light.y, light.z, 1};
}

Image panorama_of(const std::function<Pixel(glm::vec3)>& light) {
  return painted(128, 64, [&](int x, int y) {
    const float across = ((float(x) + 0.5f) / 128 - 0.5f) * 2 * pi, down = (float(y) + 0.5f) / 64 * pi;
    return light({std::sin(down) * std::sin(across), std::cos(down), -std::sin(down) * std::cos(across)});
  });
}

Image coloured_panorama() {
  return panorama_of(light_from);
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

TEST(Environment, TheCosineKeepsAQuarterOfEachSecondOrderTerm) {
  const std::function<float(glm::vec3)> terms[] = {
      [](glm::vec3 d) { return 2 * d.x * d.y; }, [](glm::vec3 d) { return 2 * d.y * d.z; },
      [](glm::vec3 d) { return 2 * d.x * d.z; }, [](glm::vec3 d) { return 1.5f * d.z * d.z - 0.5f; },
      [](glm::vec3 d) { return d.x * d.x - d.y * d.y; }};
  Scene scene = dark_scene();
  add(scene, shapes::sphere(1, 128), matt());
  for (const auto& term : terms) {
    scene.environment = {.panorama = shared(panorama_of([&](glm::vec3 d) {
                           return Pixel{1 + term(d), 0, 0, 1};
                         }))};
    const Image image = draw(scene, linear_look(), {129, 129});
    for (const glm::vec3 normal : {glm::vec3(0.48f, 0.36f, 0.8f), glm::vec3(-0.6f, 0, 0.8f)})
      EXPECT_NEAR(at(image, scene, normal)[0], 1 + term(normal) / 4, 0.015) << &term - terms;
  }
}

}  // namespace
}  // namespace halation::test
