// Real files through the renderer: their silhouettes against each other and against reference renders.
#include <fmt/core.h>
#include <halation/io/image.hpp>
#include <halation/io/model.hpp>
#include <halation/render.hpp>

#include <algorithm>

#include "support/chain.hpp"
#include "support/files.hpp"

namespace halation::test {
namespace {

Scene scene_of(std::string_view file) {
  const auto model = std::make_shared<const Model>(io::read_model(sample(file)).value());
  return {.instances = {{.model = model, .shading = Shading::unlit}},
          .environment = {.intensity = 0},
          .background = {.kind = Background::Kind::transparent},
          .ground = {.enabled = false}};
}

Image drawn(Renderer& renderer, const Scene& scene, int size) {
  Image image(size, size, premultiplied);
  Look look = linear_look();
  look.taa.enabled = true;
  look.chain.quality = Quality::low;
  EXPECT_OK(renderer.render_still(scene, look, memory(image)));
  return image;
}

// Intersection over union, of alpha.
double overlap(const Image& a, const Image& b) {
  double both = 0, either = 0;
  for (int y = 0; y < a.height(); ++y)
    for (int x = 0; x < a.width(); ++x) {
      const bool in_a = a.pixel(x, y)[3] > 0.1f, in_b = b.pixel(x, y)[3] > 0.1f;
      both += in_a && in_b;
      either += in_a || in_b;
    }
  return both / either;
}

// One code below white, which is the least that shows in a reference.
constexpr float faintest = 0.003f;

// How many of the nine pixels around one are covered at all.
int covered_around(const Image& image, int x, int y) {
  int count = 0;
  for (int i = 0; i < 9; ++i) count += image.pixel(x + i % 3 - 1, y + i / 3 - 1)[3] > faintest;
  return count;
}

// The share of a's pixels, or of those on its edge, that are more than a pixel from any of b's.
double stray_share(const Image& a, const Image& b, bool edge_only) {
  double stray = 0, all = 0;
  for (int y = 1; y + 1 < a.height(); ++y)
    for (int x = 1; x + 1 < a.width(); ++x) {
      if (a.pixel(x, y)[3] <= 0.1f || (edge_only && covered_around(a, x, y) == 9)) continue;
      ++all;
      stray += covered_around(b, x, y) == 0;
    }
  return stray / all;
}

TEST(Silhouettes, ACharacterIsTheSameFromFbxAndGlb) {
  SKIP_WITHOUT_SAMPLES();
  Renderer renderer(device());
  const auto walking = [&](const std::string& extension, double seconds) {
    Scene scene = scene_of("models/characters/kenney/character-male-a." + extension);
    Instance& walker = scene.instances[0];
    walker.pose =
        sample_clip(*walker.model, walker.model->clips[find_clip(*walker.model, "walk").value()], seconds);
    return drawn(renderer, scene, 256);
  };
  const Image glb = walking("glb", 0.4);
  const double same = overlap(walking("fbx", 0.4), glb);
  RecordProperty("overlap", std::to_string(same));
  EXPECT_GT(same, 0.995);
  EXPECT_LT(overlap(walking("fbx", 0.2), glb), 0.95);
}

// The references are anti-aliased and on white, so their brightest highlights look like holes.
TEST(Silhouettes, MatchTheKhronosViewersThroughTheModelsOwnCameras) {
  SKIP_WITHOUT_SAMPLES();
  Renderer renderer(device());
  for (const auto& [name, cameras] : {std::pair<std::string, int>{"Mixer", 3}, {"WickerChair", 2}}) {
    const std::string folder = fmt::format("reference/{}/", name);
    Scene scene = scene_of(folder + name + ".glb");
    for (int camera = 0; camera < cameras; ++camera) {
      const int node = find_camera_node(*scene.instances[0].model, fmt::format("camera{}", camera)).value();
      scene.camera = model_camera(scene, 0, node).value();
      const Image reference =
          io::read_image(sample(fmt::format("{}rr-{}-{}.png", folder, name, camera))).value();
      const Image shape = painted(reference.width(), reference.height(), [&](int x, int y) {
        const Pixel pixel = reference.pixel(x, y);
        return Pixel{0, 0, 0, float(std::min({pixel[0], pixel[1], pixel[2]}) < 1 - faintest)};
      });
      const Image ours = drawn(renderer, scene, reference.width());
      const double missing = stray_share(shape, ours, false), extra = stray_share(ours, shape, true);
      RecordProperty(fmt::format("{}{}", name, camera), fmt::format("{:.4f} {:.4f}", missing, extra));
      EXPECT_LT(missing, 0.002) << name << " " << camera;
      EXPECT_LT(extra, 0.02) << name << " " << camera;
    }
  }
}

TEST(Environments, ASunOf222208LightsAMirrorFinitely) {
  SKIP_WITHOUT_SAMPLES();
  Scene scene = scene_of("models/gltf/NegativeScaleTest.glb");
  scene.instances[0].shading = Shading::physical;
  scene.environment = {.panorama =
                           std::make_shared<const Image>(io::read_image(sample("hdri/sunrise.hdr")).value())};
  scene.background = {};
  Renderer renderer(device());
  for (const float rotation : {0.0f, 1.6f, 3.1f, 4.7f}) {
    scene.environment.rotation = rotation;
    const Image image = drawn(renderer, scene, 96);
    EXPECT_TRUE(all_finite(image));
    EXPECT_GT(sum(image), 96 * 96 * 0.01);
  }
}

}  // namespace
}  // namespace halation::test
