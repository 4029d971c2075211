// Frames with exact depth, motion and normals, painted or ray traced.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include "support/chain.hpp"

namespace halation::test {

struct Shot {
  Image color, depth, motion, normals;
  DepthConvention convention = DepthConvention::linear;
  std::optional<FrameCamera> camera;
  std::array<float, 2> jitter{};

  /// It borrows the images that are not empty.
  Frame frame() const;
};

struct Dot {
  float light = 0;
  float depth = 1;
  float right = 0, down = 0;  ///< Pixels moved since the last frame.
};

/// A grey picture with linear depth and motion.
Shot paint_shot(int width, int height, const std::function<Dot(int x, int y)>& paint);

struct Solid {
  glm::dvec3 centre, half_size;
  glm::dvec3 light{1};
  double roughness = 1;
  bool ball = false;
  double checks = 0;  ///< The side of a chequer's squares, if it has one.
  glm::dvec3 moved{};
};

/// A camera in GL's conventions.
struct Rig {
  int width = 96, height = 64;
  glm::dvec3 eye{0, 1.5, 4}, target{0, 0.5, 0};
  glm::dvec3 moved{};
  bool orthographic = false;
  double shift = 0;  ///< Of the lens, in NDC along both axes.
  std::array<float, 2> jitter{};

  glm::dmat4 view() const;
  glm::dmat4 projection() const;
  /// Where a point of the world lies in the picture, in pixels.
  std::array<double, 2> place(const glm::dvec3& point) const;
};

/// How a host might differ from GL.
struct Habits {
  DepthConvention convention = DepthConvention::minus_one_to_one;
  bool reversed = false;
  bool infinite = false;
  bool y_flipped = false;
  bool left_handed = false;
};

/// The solids are unlit, and the sky is black.
Shot shoot(const std::vector<Solid>& solids, const Rig& rig, const Habits& habits = {});

/// A chequered, glossy floor with a box and a ball on it.
std::vector<Solid> still_life();

/// linear_look() with the one effect that `key` switches on.
Look look_with(std::string_view key);

inline float red(const Image& image, int x, int y) {
  return image.pixel(x, y)[0];
}

/// The red channel as a distribution.
struct Moments {
  explicit Moments(const Image& image);

  double total = 0;
  double x = 0, y = 0;  ///< Its centre, with pixel centres at whole numbers.
  double variance_x = 0, variance_y = 0;
  float peak = 0;
  int lit = 0;  ///< Pixels above half of the peak.
};

}  // namespace halation::test
