#include "render/still/samples.hpp"

#include "render/shadows/shadows.hpp"
#include "scene/vectors.hpp"

namespace halation::render {

int reference_subframes(const Look& look, int rows) {
  return look.dof.enabled || look.motion_blur.enabled ? 64 : rows > 256 ? 32 : 16;
}

ReferenceSample::ReferenceSample(const Look& look, int rows, int subframe)
    : count_(reference_subframes(look, rows)) {
  for (int bit = 1, left = count_ - 1 - subframe; bit < count_; bit *= 2, left /= 2)
    point_ = 2 * point_ + left % 2;
}

float ReferenceSample::coordinate(int generator) const {
  return float(point_ * generator % count_) / float(count_);
}

glm::vec2 ReferenceSample::on_disc(int radial, int angular) const {
  const float area = point_ == 0 ? 0 : coordinate(radial) + 0.5f / float(count_);
  const float angle = 2 * pi * coordinate(angular);
  return std::sqrt(area) * glm::vec2(std::cos(angle), std::sin(angle));
}

glm::vec2 ReferenceSample::jitter() const {
  constexpr float deviation = 0.3f;
  // One in each row and column. Tukey's lambda distribution has nearly the Gaussian's quantiles.
  const glm::vec2 share =
      glm::fract(glm::vec2(coordinate(7), coordinate(7 * 19)) + 0.5f) + 0.5f / float(count_);
  return deviation * 4.91f * (glm::pow(share, glm::vec2(0.14f)) - glm::pow(1.0f - share, glm::vec2(0.14f)));
}

glm::vec2 ReferenceSample::on_lens(const DofSettings& dof) const {
  const bool is_hexagon = dof.method == DofMethod::hexagonal;
  const auto blades = float(is_hexagon ? 6 : dof.blades);
  const glm::vec2 point = on_disc(1, 39);
  if (blades < 3) return point;
  // Evenly along the side of one of the polygon's triangles. A far light shows the aperture as it is.
  const float side = coordinate(39) * blades, turn = 2 * pi / blades;
  const auto corner = [&](float number) {
    const float angle = turn * number + glm::radians(dof.rotation);
    return glm::vec2(std::sin(angle), std::cos(angle));
  };
  return glm::mix(corner(std::floor(side)), corner(std::floor(side) + 1), glm::fract(side)) *
         (glm::length(point) * std::sqrt(turn / std::sin(turn)));
}

float ReferenceSample::moment() const {
  return glm::fract(coordinate(27) + 0.5f) - 0.5f;
}

Light ReferenceSample::on_lamp(Light light, int number, float softness) const {
  const int generator = 11 + 2 * number;
  const glm::vec2 point = on_disc(generator, generator * 39) * softness;
  if (light.type == LightType::directional) {
    const glm::vec3 axis = light.axis(), across = perpendicular(axis);
    const float angle = shadow_angle(light);
    light.direction = axis + std::tan(angle) * (point.x * across + point.y * glm::cross(axis, across));
    light.radius = gap() * angle;
    return light;
  }
  // On the sphere: the disc's area gives the height.
  const glm::vec2 unit = on_disc(generator, generator * 39);
  const float area = glm::dot(unit, unit), level = 2 * std::sqrt(1 - area);
  light.position += glm::vec3(unit.x * level, 1 - 2 * area, unit.y * level) * (light.radius * softness);
  return light;
}

std::vector<LocalLight> ReferenceSample::of_sky(std::span<const Stratum> strata) const {
  std::vector<LocalLight> lights;
  for (int i = 0; i < glsl::sky_samples; ++i) {
    const Stratum& patch = strata[i * count_ + point_ * 19 % count_];
    lights.push_back({{.type = LightType::directional,
                       .color = patch.illuminance,
                       .intensity = float(count_),
                       .direction = -patch.direction,
                       .radius = patch.solid_angle * float(count_)}});
  }
  return lights;
}

}  // namespace halation::render
