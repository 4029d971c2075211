#include "render/environment/sky.hpp"

#include <random>

#include "scene/vectors.hpp"

namespace halation::render {
namespace {

// Adds value noise of `cells` on a side.
void add_octave(LightMap& noise, int cells, float amplitude, std::minstd_rand& random) {
  std::vector<float> values(std::size_t(cells) * cells);
  for (float& value : values) value = amplitude * (float(random() % 2048) / 1024 - 1);
  const auto value = [&](int x, int y) { return values[(y & (cells - 1)) * cells + (x & (cells - 1))]; };
  for (int y = 0; y < noise.height; ++y)
    for (int x = 0; x < noise.width; ++x) {
      const glm::vec2 at = noise.centre(x, y) * float(cells);
      const glm::ivec2 cell(at);
      const glm::vec2 t = glm::smoothstep(0.0f, 1.0f, at - glm::vec2(cell));
      noise.at(x, y) +=
          glm::mix(glm::mix(value(cell.x, cell.y), value(cell.x + 1, cell.y), t.x),
                   glm::mix(value(cell.x, cell.y + 1), value(cell.x + 1, cell.y + 1), t.x), t.y);
    }
}

glm::vec3 sky_light(const SkyBlock& sky, const LightMap& noise, const glm::vec3& direction) {
  const float low = 1 - std::abs(direction.y), low2 = low * low, low4 = low2 * low2;
  glm::vec3 light = direction.y > 0 ? glm::mix(sky.zenith, sky.horizon, low4 * low2 * (7 - 6 * low))
                                    : glm::mix(sky.ground, sky.horizon, low4 * (5 - 4 * low));
  const float from_sun = 1 - glm::dot(direction, sky.sun_direction);
  const float glow = 0.12f / (1 + 6 * from_sun) * (0.3f + 0.7f * low4) + 0.5f / (1 + 150 * from_sun);
  const glm::vec3 scattered = sky.sun_light * (sky.haze * glow * glm::smoothstep(-0.25f, 0.05f, direction.y));
  light += scattered;
  if (sky.clouds <= 0 || direction.y <= 0) return light;
  const glm::vec2 at = glm::vec2(direction.x, direction.z) / (direction.y + 0.18f) * 0.16f;
  const float thickness = noise.sample(glm::fract(at)).r + sky.clouds - 1;
  const float cover = glm::smoothstep(-0.1f, 0.3f, thickness) * glm::smoothstep(0.0f, 0.22f, direction.y);
  const glm::vec3 cloud =
      0.5f * (sky.zenith + sky.horizon) + 1.5f * scattered + sky.sun_light * (0.17f - 0.16f * thickness);
  return glm::mix(light, cloud, 0.9f * cover);
}

// Bright upright panels with a dim wall between them, which fades out overhead and underfoot.
float softbox_gain(const glm::vec3& direction) {
  struct Panel {
    float azimuth, half_width, gain;  // Radians from +Z towards +X.
  };
  // A key, a strip, a fill and two rims, about the automatic camera's place at 0.5.
  constexpr Panel panels[] = {
      {-0.95f, 0.26f, 3.4f}, {0.2f, 0.08f, 2.4f}, {1.45f, 0.24f, 2.8f}, {2.7f, 0.14f, 3}, {-2.2f, 0.14f, 3}};
  const float azimuth = std::atan2(direction.x, direction.z);
  float gain = 0.42f;
  for (const Panel& panel : panels)
    gain += panel.gain * glm::smoothstep(-0.05f, 0.05f, panel.half_width - std::abs(azimuth - panel.azimuth));
  return glm::mix(gain, 1.0f, glm::smoothstep(0.72f, 0.9f, std::abs(direction.y)));
}

}  // namespace

SkyBlock sky_block(const Sky& sky) {
  return {.zenith = sky.zenith,
          .haze = sky.haze,
          .horizon = sky.horizon,
          .clouds = std::min(sky.clouds, 1.0f),
          .ground = sky.ground,
          .sun_direction = unit_or(sky.sun_direction, {0, 1, 0}),
          .sun_light = sky.sun_color * sky.sun_intensity};
}

LightMap cloud_noise() {
  LightMap noise(256, 256);
  std::minstd_rand random(7);
  float amplitude = 0.42f;
  for (int cells = 8; cells <= 128; cells *= 2, amplitude *= 0.52f)
    add_octave(noise, cells, amplitude, random);
  for (glm::vec3& texel : noise.texels) texel = glm::clamp(texel + 0.5f, 0.0f, 1.0f);
  return noise;
}

LightMap paint_sky(const Sky& sky, const LightMap& noise, int size) {
  const SkyBlock block = sky_block(sky);
  const float softboxes = std::clamp(sky.softboxes, 0.0f, 1.0f);
  return LightMap::painted(size, size, [&](glm::vec2 uv) {
    const glm::vec3 direction = glm::normalize(octahedral_point(uv));
    return sky_light(block, noise, direction) * glm::mix(1.0f, softbox_gain(direction), softboxes);
  });
}

}  // namespace halation::render
