// Small scenes whose pictures can be worked out by hand.
#pragma once

#include <halation/render.hpp>
#include <halation/shapes.hpp>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include <numbers>

#include "support/chain.hpp"

namespace halation::test {

inline constexpr float pi = std::numbers::pi_v<float>;

/// No light, no ground and a black background, seen from +Z without perspective. The view is 2 m high.
Scene dark_scene();

/// The same view, but from above: +X is to the right and +Z down.
Camera from_above(float height);

Instance& add(Scene& scene, Primitive primitive, const Material& material = {}, glm::vec3 position = {});
/// Faces +Z.
Primitive card(float width, float height);

/// Gives colour x cosine x lux / pi, with no specular reflection except at grazing angles.
Material matt(glm::vec3 color = glm::vec3(1));
Material unlit(glm::vec4 color);
Light sun(glm::vec3 direction, float lux = pi);

std::shared_ptr<const Image> shared(Image image);

/// One renderer for all tests, so that they share its shaders.
Renderer& renderer();

/// A frame that follows the last one. A failure fails the test.
Image draw_next(const Scene& scene, const Look& look, Size size, const RenderOptions& options = {},
                PixelFormat format = premultiplied);
/// The same after a cut.
Image draw(const Scene& scene, const Look& look = linear_look(), Size size = {64, 64},
           PixelFormat format = premultiplied);

/// The pixel that shows a point of the world.
Pixel at(const Image& image, const Scene& scene, glm::vec3 point);
/// In red, green and blue.
void expect_near(const Pixel& found, const Pixel& wanted, float tolerance);
int count_pixels(const Image& image, const std::function<bool(const Pixel&)>& test);
/// The least and greatest green of the pixels that something covers.
std::pair<float, float> covered_range(const Image& image);
bool ran(std::string_view pass);

}  // namespace halation::test
