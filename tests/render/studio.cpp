#include "render/studio.hpp"

#include <algorithm>

namespace halation::test {

Scene dark_scene() {
  return {.environment = {.intensity = 0},
          .background = {.kind = Background::Kind::color},
          .ground = {.enabled = false},
          .camera = Camera{.projection = Projection::orthographic}};
}

Camera from_above(float height) {
  return {.position = {0, 5 * height, 0},
          .up = {0, 0, -1},
          .projection = Projection::orthographic,
          .height = height};
}

Instance& add(Scene& scene, Primitive primitive, const Material& material, glm::vec3 position) {
  return scene.instances.emplace_back(
      Instance{.model = std::make_shared<const Model>(make_model(std::move(primitive), material)),
               .transform = {position}});
}

Primitive card(float width, float height) {
  const float x = width / 2, y = height / 2;
  return {.positions = {{-x, y, 0}, {-x, -y, 0}, {x, -y, 0}, {x, y, 0}},
          .normals = std::vector<glm::vec3>(4, {0, 0, 1}),
          .uvs = {{0, 0}, {0, 1}, {1, 1}, {1, 0}},
          .indices = {0, 1, 2, 0, 2, 3}};
}

Material matt(glm::vec3 color) {
  return {.base_color = {color, 1}, .roughness = 1, .ior = 1};
}

Material unlit(glm::vec4 color) {
  return {.shading = Shading::unlit,
          .base_color = color,
          .alpha_mode = color.a < 1 ? AlphaMode::blend : AlphaMode::opaque};
}

Light sun(glm::vec3 direction, float lux) {
  return {.type = LightType::directional, .intensity = lux, .direction = direction};
}

std::shared_ptr<const Image> shared(Image image) {
  return std::make_shared<const Image>(std::move(image));
}

Renderer& renderer() {
  static Renderer one(device());
  return one;
}

Image draw_next(const Scene& scene, const Look& look, Size size, const RenderOptions& options,
                PixelFormat format) {
  Image image(size.width, size.height, format);
  EXPECT_OK(renderer().render(scene, look, memory(image), options));
  return image;
}

Image draw(const Scene& scene, const Look& look, Size size, PixelFormat format) {
  return draw_next(scene, look, size, {.cut = true, .index = 0}, format);
}

Pixel at(const Image& image, const Scene& scene, glm::vec3 point) {
  const glm::ivec2 size(image.width(), image.height());
  const glm::ivec2 pixel(project(scene.camera.value(), linear_look(), size, point).value());
  EXPECT_TRUE(pixel.x >= 0 && pixel.y >= 0 && pixel.x < size.x && pixel.y < size.y)
      << "the point is out of view";
  return image.pixel(std::clamp(pixel.x, 0, size.x - 1), std::clamp(pixel.y, 0, size.y - 1));
}

int count_pixels(const Image& image, const std::function<bool(const Pixel&)>& test) {
  int count = 0;
  for (int y = 0; y < image.height(); ++y)
    for (int x = 0; x < image.width(); ++x) count += test(image.pixel(x, y));
  return count;
}

bool ran(std::string_view pass) {
  const std::vector<std::string> names = pass_names(renderer().stats());
  return std::find(names.begin(), names.end(), pass) != names.end();
}

void expect_near(const Pixel& found, const Pixel& wanted, float tolerance) {
  for (int c = 0; c < 3; ++c) EXPECT_NEAR(found[c], wanted[c], tolerance) << "channel " << c;
}

std::pair<float, float> covered_range(const Image& image) {
  std::pair<float, float> range{INFINITY, 0};
  count_pixels(image, [&](const Pixel& pixel) {
    if (pixel[1] > 0) range = {std::min(range.first, pixel[1]), std::max(range.second, pixel[1])};
    return true;
  });
  return range;
}

}  // namespace halation::test
