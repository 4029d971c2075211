// The level's solid shape: a round wall, pillars inside it and a cliff behind it.
#pragma once

#include "rules/maths.hpp"

namespace arena::level {

struct Column {
  float x = 0, z = 0, radius = 0, height = 0;

  vec2 place() const { return {x, z}; }
};

inline constexpr float radius = 14;
inline constexpr float wall_height = 1.6f, wall_thickness = 1;
inline constexpr Column pillars[] = {
    {7.2f, 7.2f, 0.7f, 2}, {-7.2f, 7.2f, 0.7f, 2}, {7.2f, -7.2f, 0.7f, 2}, {-7.2f, -7.2f, 0.7f, 2}};
inline constexpr Column cliff{0, 29, 7, 7};

// The nearest place where a body of this radius touches nothing.
inline vec2 nearest_free(vec2 place, float body) {
  for (const Column& pillar : pillars)
    if (const vec2 away = place - pillar.place(); glm::length(away) < pillar.radius + body)
      place = pillar.place() + heading(angle_of(away)) * (pillar.radius + body);
  const float out = glm::length(place);
  return out > radius - body ? place * ((radius - body) / out) : place;
}

// Whether a ball of this radius touches the ground or anything on it.
inline bool is_solid(vec3 point, float ball) {
  const vec2 place(point.x, point.z);
  const auto touches = [&](const Column& column) {
    return point.y < column.height + ball && glm::distance(place, column.place()) < column.radius + ball;
  };
  const float out = glm::length(place);
  const bool in_wall =
      point.y < wall_height + ball && out > radius - ball && out < radius + wall_thickness + ball;
  return point.y < ball || in_wall || touches(cliff) ||
         std::any_of(std::begin(pillars), std::end(pillars), touches);
}

}  // namespace arena::level
