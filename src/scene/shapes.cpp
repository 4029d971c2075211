// Boxes as grids of faces, and round shapes as surfaces of revolution.
#include <halation/shapes.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "scene/vectors.hpp"

namespace halation::shapes {
namespace {

constexpr float pi = std::numbers::pi_v<float>;

int steps(int asked, int least) {
  constexpr int most = 2048;
  return std::clamp(asked, least, most);
}

struct Vertex {
  glm::vec3 position;
  glm::vec3 normal;
  glm::vec2 uv;
};

// Adds vertex(column, row) for a grid that, seen from the front, runs rightwards and upwards.
// Triangles with two corners at one place, as at a pole, are left out.
template <class MakeVertex>
void add_grid(Primitive& shape, std::size_t columns, std::size_t rows, const MakeVertex& make_vertex) {
  const std::size_t first = shape.positions.size();
  const auto add_triangle = [&](std::size_t a, std::size_t b, std::size_t c) {
    const std::vector<glm::vec3>& p = shape.positions;
    if (p[a] == p[b] || p[b] == p[c] || p[c] == p[a]) return;
    shape.indices.insert(shape.indices.end(), {std::uint32_t(a), std::uint32_t(b), std::uint32_t(c)});
  };
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < columns; ++column) {
      const Vertex vertex = make_vertex(column, row);
      shape.positions.push_back(vertex.position);
      shape.normals.push_back(vertex.normal);
      shape.uvs.push_back(vertex.uv);
      if (row == 0 || column == 0) continue;
      const std::size_t here = first + row * columns + column;
      add_triangle(here - columns - 1, here - columns, here);
      add_triangle(here - columns - 1, here, here - 1);
    }
  }
}

// A line across a face of a rounded box: which side it is on, and the tangent of its angle round the edge.
struct Cut {
  float side;
  float slope;
};

std::vector<Cut> cuts_across_face(int segments) {
  if (segments == 0) return {{-1, 0}, {1, 0}};
  std::vector<Cut> cuts;
  const auto slope = [&](int i) { return i == segments ? 1 : std::tan(pi / 4 * i / segments); };
  for (int i = segments; i >= 0; --i) cuts.push_back({-1, -slope(i)});
  for (int i = 0; i <= segments; ++i) cuts.push_back({1, slope(i)});
  return cuts;
}

// A point of a profile and its normal, both as (radius, y).
struct Ring {
  glm::vec2 point;
  glm::vec2 normal;
};

// Whole turns and half turns come out exact, so that seams and poles close.
glm::vec2 on_circle(float turns) {
  const float part = turns - std::floor(turns);
  const auto exact = [](double value) { return std::abs(value) < 1e-9 ? 0.0f : float(value); };
  return {exact(std::cos(2 * std::numbers::pi * part)), exact(std::sin(2 * std::numbers::pi * part))};
}

void add_arc(std::vector<Ring>& rings, glm::vec2 center, float radius, float from_turns, float turns,
             int count) {
  for (int i = 0; i <= count; ++i) {
    const glm::vec2 normal = on_circle(from_turns + turns * i / count);
    rings.push_back({center + normal * radius, normal});
  }
}

// U runs round from the back, so that the middle of the texture faces +Z. V runs along the profile.
Primitive revolve(const std::vector<Ring>& rings, int segments) {
  segments = steps(segments, 3);
  std::vector<float> along(rings.size());
  for (std::size_t i = 1; i < rings.size(); ++i)
    along[i] = along[i - 1] + glm::distance(rings[i - 1].point, rings[i].point);
  Primitive shape;
  if (rings.size() < 2 || along.back() == 0) return shape;
  add_grid(shape, segments + 1, rings.size(), [&](std::size_t column, std::size_t row) {
    const float u = float(column) / segments;
    const glm::vec2 around = -on_circle(u);
    const auto turned = [&](glm::vec2 v) { return glm::vec3(v.x * around.y, v.y, v.x * around.x); };
    return Vertex{turned(rings[row].point), turned(rings[row].normal), {u, 1 - along[row] / along.back()}};
  });
  return shape;
}

}  // namespace

Primitive plane(glm::vec2 size, int divisions) {
  divisions = steps(divisions, 1);
  Primitive shape;
  add_grid(shape, divisions + 1, divisions + 1, [&](std::size_t column, std::size_t row) {
    const glm::vec2 uv(float(column) / divisions, 1 - float(row) / divisions);
    const glm::vec2 place = (uv - 0.5f) * glm::abs(size);
    return Vertex{{place.x, 0, place.y}, {0, 1, 0}, uv};
  });
  return shape;
}

Primitive box(glm::vec3 size) {
  return rounded_box(size, 0);
}

Primitive rounded_box(glm::vec3 size, float radius, int segments) {
  const glm::vec3 half = glm::abs(size) * 0.5f;
  radius = std::clamp(radius, 0.0f, std::min({half.x, half.y, half.z}));
  const std::vector<Cut> cuts = cuts_across_face(radius > 0 ? steps(segments, 1) : 0);
  const std::array<glm::vec3, 6> faces{{{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}};
  Primitive shape;
  for (const glm::vec3& out : faces) {
    const glm::vec3 up = out.y == 0 ? glm::vec3(0, 1, 0) : glm::vec3(0, 0, -out.y);
    const glm::vec3 right = glm::cross(up, out);
    add_grid(shape, cuts.size(), cuts.size(), [&](std::size_t column, std::size_t row) {
      const glm::vec3 core = (out + right * cuts[column].side + up * cuts[row].side) * (half - radius);
      const glm::vec3 lean = out + right * cuts[column].slope + up * cuts[row].slope;
      const glm::vec3 normal = unit_or(lean, out);
      const glm::vec3 unrolled = (core + lean * radius) / glm::max(half * 2.0f, 1e-30f);
      return Vertex{
          core + normal * radius, normal, {0.5f + glm::dot(unrolled, right), 0.5f - glm::dot(unrolled, up)}};
    });
  }
  return shape;
}

Primitive sphere(float radius, int segments) {
  std::vector<Ring> rings;
  add_arc(rings, {0, 0}, std::abs(radius), -0.25f, 0.5f, steps(segments / 2, 2));
  return revolve(rings, segments);
}

Primitive cylinder(float radius, float height, int segments) {
  return cone(radius, radius, height, segments);
}

Primitive cone(float bottom_radius, float top_radius, float height, int segments) {
  const float y = std::abs(height) / 2;
  return lathe({{0, -y}, {std::abs(bottom_radius), -y}, {std::abs(top_radius), y}, {0, y}}, segments, 0);
}

Primitive capsule(float radius, float height, int segments) {
  radius = std::abs(radius);
  const float y = std::max(height / 2 - radius, 0.0f);
  std::vector<Ring> rings;
  add_arc(rings, {0, -y}, radius, -0.25f, 0.25f, steps(segments / 4, 1));
  add_arc(rings, {0, y}, radius, 0, 0.25f, steps(segments / 4, 1));
  return revolve(rings, segments);
}

Primitive torus(float radius, float tube_radius, int segments, int tube_segments) {
  std::vector<Ring> rings;
  add_arc(rings, {std::abs(radius), 0}, std::abs(tube_radius), -0.5f, 1, steps(tube_segments, 3));
  return revolve(rings, segments);
}

Primitive lathe(const std::vector<glm::vec2>& profile, int segments, float crease_angle) {
  const float least_cosine = std::cos(crease_angle);
  std::vector<Ring> rings;
  for (std::size_t i = 1; i < profile.size(); ++i) {
    const glm::vec2 step = profile[i] - profile[i - 1];
    if (glm::length(step) == 0) continue;
    const glm::vec2 normal = glm::normalize(glm::vec2(step.y, -step.x));
    if (!rings.empty() && glm::dot(rings.back().normal, normal) > least_cosine)
      rings.back().normal = glm::normalize(rings.back().normal + normal);
    else
      rings.push_back({profile[i - 1], normal});
    rings.push_back({profile[i], normal});
  }
  // A dome that meets the axis at less than a crease is smooth across it.
  for (Ring& ring : rings)
    if (ring.point.x == 0 && 2 * ring.normal.y * ring.normal.y - 1 > least_cosine)
      ring.normal = {0, std::copysign(1.0f, ring.normal.y)};
  return revolve(rings, segments);
}

}  // namespace halation::shapes
