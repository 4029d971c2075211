#include "render/lighting/albedo_table.hpp"

#include "render/environment/light_map.hpp"

namespace halation::render {
namespace {

constexpr int table_size = 32;
constexpr int sample_count = 192;

// Samples the normals that the eye can see (Dupuy and Benyoub 2023), so that no weight exceeds 1.
glm::vec2 specular_terms(const glm::vec3& eye, float roughness, std::span<const glm::vec3> points) {
  const float alpha = std::max(roughness * roughness, 1e-3f);
  const auto lambda = [alpha](float cosine) {
    return 0.5f * (std::sqrt(1 + alpha * alpha * (1 / (cosine * cosine) - 1)) - 1);
  };
  const glm::vec3 stretched = glm::normalize(glm::vec3(alpha * eye.x, 0, eye.z));
  const float hidden = 1 + lambda(eye.z);
  glm::vec2 sum(0);
  for (const glm::vec3& point : points) {
    const float z = point.z * (1 + stretched.z) - stretched.z;
    const glm::vec3 on_cap = glm::vec3(glm::vec2(point) * std::sqrt(1 - z * z), z) + stretched;
    const glm::vec3 half = glm::normalize(on_cap * glm::vec3(alpha, alpha, 1));
    const float cosine = glm::dot(eye, half), lit = 2 * cosine * half.z - eye.z;
    if (lit <= 0) continue;
    const float glancing = 1 - cosine, schlick = glancing * glancing * glancing * glancing * glancing;
    sum += glm::vec2(1 - schlick, schlick) * (hidden / (hidden + lambda(lit)));
  }
  return sum / float(points.size());
}

// The lobe of reflected_light() in physical.glsl, over even samples of the hemisphere.
float sheen_albedo(const glm::vec3& eye, float roughness, std::span<const glm::vec3> points) {
  const float sharpness = 1 / std::max(roughness * roughness, 0.04f);
  float sum = 0;
  for (const glm::vec3& point : points) {
    const glm::vec3 light(glm::vec2(point) * std::sqrt(1 - point.z * point.z), point.z);
    const float halfway = glm::normalize(light + eye).z;
    const float fibres = (2 + sharpness) * std::pow(std::max(1 - halfway * halfway, 0.0f), 0.5f * sharpness);
    sum += fibres * light.z / (4 * (light.z + eye.z - light.z * eye.z));
  }
  return sum / float(points.size());
}

}  // namespace

Result<OwnedTexture> upload_albedo_table(gpu::Device& device) {
  std::vector<glm::vec3> points;  // A direction around the circle, and a height.
  for (int i = 0; i < sample_count; ++i) {
    const glm::vec2 random = lattice_point(i, sample_count);
    points.emplace_back(std::cos(2 * pi * random.y), std::sin(2 * pi * random.y), random.x);
  }
  std::vector<std::uint8_t> bytes;
  for (int row = 0; row < table_size; ++row)
    for (int column = 0; column < table_size; ++column) {
      const float root = float(column) / (table_size - 1), facing = std::max(root * root, 1e-3f);
      const float roughness = float(row) / (table_size - 1);
      const glm::vec3 eye(std::sqrt(1 - facing * facing), 0, facing);
      const glm::vec2 terms = specular_terms(eye, roughness, points);
      for (const float value : {terms.x, std::sqrt(terms.y), sheen_albedo(eye, roughness, points), 1.0f})
        bytes.push_back(std::uint8_t(std::lround(255 * std::min(value, 1.0f))));
    }
  return upload_texture(device, {{table_size, table_size}, gpu::Format::rgba8}, bytes.data());
}

}  // namespace halation::render
