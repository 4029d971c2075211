// Vector operations that stay finite on degenerate input.
#pragma once

#include <glm/geometric.hpp>
#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include <cmath>

namespace halation {

inline bool is_finite(const glm::vec3& v) {
  return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z);
}

/// `v` at length 1, or `fallback` if it has no direction. Doubles keep the square of a tiny `v` from
/// vanishing.
inline glm::vec3 unit_or(const glm::vec3& v, const glm::vec3& fallback) {
  const glm::dvec3 wide(v);
  const double square = glm::dot(wide, wide);
  return square > 0 && std::isfinite(square) ? glm::vec3(wide * (1 / std::sqrt(square))) : fallback;
}

/// The part of `v` at right angles to the unit vector `normal`.
inline glm::vec3 tangential(const glm::vec3& v, const glm::vec3& normal) {
  return v - normal * glm::dot(normal, v);
}

/// Some unit vector at right angles to `v`.
inline glm::vec3 perpendicular(const glm::vec3& v) {
  return unit_or(std::abs(v.x) > std::abs(v.z) ? glm::vec3(-v.y, v.x, 0) : glm::vec3(0, -v.z, v.y),
                 {1, 0, 0});
}

inline glm::vec3 transform_point(const glm::mat4& matrix, const glm::vec3& point) {
  return {matrix[0] * point.x + matrix[1] * point.y + matrix[2] * point.z + matrix[3]};
}

}  // namespace halation
