// A scene made in code, framed, lit and drawn by the renderer. It writes scene.png.
#include <halation/headless.hpp>
#include <halation/io/image.hpp>
#include <halation/render.hpp>
#include <halation/shapes.hpp>

using namespace halation;

int main() {
  Scene scene;
  const auto add = [&](Primitive shape, Material material, glm::vec3 place) {
    scene.instances.push_back(
        {.model = std::make_shared<Model>(make_model(std::move(shape), std::move(material))),
         .transform = {.translation = place}});
  };
  add(shapes::sphere(0.5f, 64), {.base_color = {1, 0.77f, 0.34f, 1}, .metallic = 1, .roughness = 0.2f},
      {0, 0.5f, 0});
  add(shapes::rounded_box(glm::vec3(0.7f), 0.06f), {.base_color = {0.05f, 0.2f, 0.6f, 1}, .roughness = 0.35f},
      {-1.1f, 0.35f, 0});
  add(shapes::torus(0.35f, 0.05f, 64), {.emissive = {1, 0.15f, 0.05f}, .emissive_strength = 3},
      {1.1f, 0.05f, 0.2f});

  Image picture(640, 360, {.type = SampleType::u8, .transfer = Transfer::srgb});
  Renderer renderer(open_device().value());
  renderer.render_still(scene, Look{}, memory(picture)).value();
  io::write_image("scene.png", picture).value();
}
