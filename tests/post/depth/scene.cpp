#include "scene.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <halation/settings.hpp>

#include <algorithm>
#include <cmath>

namespace halation::test {
namespace {

using glm::dmat4;
using glm::dvec3;
using glm::dvec4;

constexpr double near_plane = 0.1, far_plane = 100;

struct Hit {
  const Solid* solid = nullptr;
  double distance = far_plane / 2;
  dvec3 normal{};
};

void intersect(const Solid& solid, const dvec3& origin, const dvec3& direction, Hit& hit) {
  const dvec3 from = origin - solid.centre;
  Hit found{&solid, -1};
  if (solid.ball) {
    const double along = -glm::dot(from, direction), radius = solid.half_size.x;
    const double square = radius * radius + along * along - glm::dot(from, from);
    if (square < 0) return;
    found.distance = along - std::sqrt(square);
    found.normal = (from + found.distance * direction) / radius;
  } else {
    double exit = far_plane;
    for (int axis = 0; axis < 3; ++axis) {
      const double side = std::copysign(solid.half_size[axis], direction[axis]);
      exit = std::min(exit, (side - from[axis]) / direction[axis]);
      if (const double entry = (-side - from[axis]) / direction[axis]; entry > found.distance) {
        found = {&solid, entry};
        found.normal[axis] = -std::copysign(1, side);
      }
    }
    if (exit < found.distance) return;
  }
  if (found.distance > 0 && found.distance < hit.distance) hit = found;
}

dvec3 light_at(const Solid& solid, const dvec3& point) {
  if (solid.checks == 0) return solid.light;
  const dvec3 cell = glm::floor((point - solid.centre) / solid.checks + 0.37);
  return solid.light * (int(cell.x + cell.y + cell.z) % 2 == 0 ? 1 : 0.25);
}

Matrix narrowed(const dmat4& matrix) {
  Matrix result;
  for (int i = 0; i < 16; ++i) result[i] = float(matrix[i / 4][i % 4]);
  return result;
}

dmat4 handedness(const Habits& habits) {
  return glm::scale(dmat4(1), {1, 1, habits.left_handed ? -1 : 1});
}

dmat4 host_projection(const Rig& rig, const Habits& habits) {
  dmat4 projection = rig.projection();
  if (habits.infinite) {
    projection[2][2] = -1;
    projection[3][2] = -2 * near_plane;
  }
  dmat4 clip = glm::scale(dmat4(1), {1, habits.y_flipped ? -1 : 1, habits.reversed ? -1 : 1});
  if (habits.convention == DepthConvention::zero_to_one) {
    clip[2][2] *= 0.5;
    clip[3][2] = 0.5;
  }
  return clip * projection * handedness(habits);
}

float stored_depth(const dvec4& seen, const dmat4& projection, const Habits& habits) {
  if (habits.convention == DepthConvention::linear) return float(std::abs(seen.z));
  const dvec4 clip = projection * seen;
  return float(habits.convention == DepthConvention::zero_to_one ? clip.z / clip.w
                                                                 : clip.z / clip.w / 2 + 0.5);
}

}  // namespace

Frame Shot::frame() const {
  const auto surface = [](const Image& image) { return image.empty() ? Surface{} : memory(image); };
  return {.color = surface(color),
          .depth = surface(depth),
          .motion = surface(motion),
          .normals = surface(normals),
          .depth_convention = convention,
          .camera = camera,
          .jitter = jitter};
}

Shot paint_shot(int width, int height, const std::function<Dot(int x, int y)>& paint) {
  Shot shot{Image(width, height), Image(width, height, {.channels = 1}),
            Image(width, height, {.channels = 2})};
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const Dot dot = paint(x, y);
      shot.color.set_pixel(x, y, {dot.light, dot.light, dot.light, 1});
      shot.depth.row<float>(y)[x] = dot.depth;
      shot.motion.set_pixel(x, y, {dot.right / float(width), dot.down / float(height)});
    }
  }
  return shot;
}

dmat4 Rig::view() const {
  return glm::lookAt(eye, target, {0, 1, 0});
}

// The view of the default lens, 50 mm on a sensor 24 mm high.
dmat4 Rig::projection() const {
  const double y = orthographic ? 1.2 : near_plane * 12 / 50, x = y * width / height;
  return glm::translate(dmat4(1), {shift, shift, 0}) *
         (orthographic ? glm::ortho(-x, x, -y, y, near_plane, far_plane)
                       : glm::frustum(-x, x, -y, y, near_plane, far_plane));
}

std::array<double, 2> Rig::place(const dvec3& point) const {
  const dvec4 clip = projection() * view() * dvec4(point, 1);
  return {(0.5 + 0.5 * clip.x / clip.w) * width, (0.5 - 0.5 * clip.y / clip.w) * height};
}

Shot shoot(const std::vector<Solid>& solids, const Rig& rig, const Habits& habits) {
  const dmat4 view = handedness(habits) * rig.view(), projection = host_projection(rig, habits);
  const dmat4 to_clip = rig.projection() * rig.view(), to_world = glm::inverse(to_clip);
  const float cleared = habits.convention == DepthConvention::linear ? 1e10f : habits.reversed ? 0.0f : 1.0f;
  Shot shot = paint_shot(rig.width, rig.height, [cleared](int, int) { return Dot{0, cleared}; });
  shot.normals = Image(rig.width, rig.height, premultiplied);
  shot.convention = habits.convention;
  shot.camera = FrameCamera{narrowed(view), narrowed(projection)};
  shot.jitter = rig.jitter;
  for (int y = 0; y < rig.height; ++y) {
    for (int x = 0; x < rig.width; ++x) {
      const glm::dvec2 ndc(2 * (x + 0.5 - rig.jitter[0]) / rig.width - 1,
                           1 - 2 * (y + 0.5 - rig.jitter[1]) / rig.height);
      const dvec4 start = to_world * dvec4(ndc, -1, 1), end = to_world * dvec4(ndc, 1, 1);
      const dvec3 origin = start / start.w, direction = glm::normalize(dvec3(end / end.w) - origin);
      Hit hit;
      for (const Solid& solid : solids) intersect(solid, origin, direction, hit);
      const dvec3 point = origin + (hit.solid || rig.orthographic ? hit.distance : 1e9) * direction;
      const dvec4 before = to_clip * dvec4(point + rig.moved - (hit.solid ? hit.solid->moved : dvec3(0)), 1);
      const glm::vec2 moved = (ndc - glm::dvec2(before) / before.w) / 2.0;
      shot.motion.set_pixel(x, y, {moved.x, -moved.y});
      if (!hit.solid) continue;

      const glm::vec3 light = light_at(*hit.solid, point), normal = view * dvec4(hit.normal, 0) / 2.0 + 0.5;
      shot.color.set_pixel(x, y, {light.x, light.y, light.z, 1});
      shot.normals.set_pixel(x, y, {normal.x, normal.y, normal.z, float(hit.solid->roughness)});
      shot.depth.row<float>(y)[x] = stored_depth(view * dvec4(point, 1), projection, habits);
    }
  }
  return shot;
}

std::vector<Solid> still_life() {
  return {
      {.centre = {0, -1, 0}, .half_size = {4, 1, 4}, .light = dvec3(0.5), .roughness = 0.1, .checks = 0.7},
      {.centre = {-0.6, 0.4, -0.5}, .half_size = dvec3(0.4), .light = {0.9, 0.3, 0.1}},
      {.centre = {0.5, 0.3, 0.6}, .half_size = dvec3(0.3), .light = {0.1, 0.5, 0.9}, .ball = true}};
}

Look look_with(std::string_view key) {
  Look look = linear_look();
  EXPECT_OK(set(look, key, true));
  return look;
}

Moments::Moments(const Image& image) {
  const auto for_each_pixel = [&image](const auto& visit) {
    for (int row = 0; row < image.height(); ++row)
      for (int column = 0; column < image.width(); ++column) visit(column, row, red(image, column, row));
  };
  for_each_pixel([this](int column, int row, float value) {
    total += value;
    x += double(value) * column;
    y += double(value) * row;
    peak = std::max(peak, value);
  });
  x /= total;
  y /= total;
  for_each_pixel([this](int column, int row, float value) {
    variance_x += value * (column - x) * (column - x) / total;
    variance_y += value * (row - y) * (row - y) / total;
    lit += value > peak / 2;
  });
}

}  // namespace halation::test
