#include "render/environment/environment.hpp"

#include <glm/matrix.hpp>

#include "core/error.hpp"
#include "render/environment/sky.hpp"

namespace halation::render {
namespace {

// Mirrors Ambient in environment.glsl.
struct AmbientBlock {
  glm::mat4 view_to_environment;
  std::array<glm::vec4, 9> irradiance;
  std::array<glm::vec4, 4> fill;
  glm::vec2 atlas_texel;
  float sharp_size;
  float intensity;
};

glm::mat3 environment_to_world(const Environment& environment) {
  const float sine = std::sin(environment.rotation), cosine = std::cos(environment.rotation);
  return {{cosine, 0, -sine}, {0, 1, 0}, {sine, 0, cosine}};
}

// Both kinds are linear in the normal, so they are exactly the first four terms.
Irradiance fill_of(std::span<const Light> lights, const glm::mat3& world_to_environment) {
  Irradiance fill;
  fill.fill(glm::vec3(0));
  for (const Light& light : lights) {
    const float scale = light.intensity / pi;
    if (light.type == LightType::ambient) fill[0] += light.color * scale;
    if (light.type != LightType::hemisphere) continue;
    const glm::vec3 up = world_to_environment * -light.axis();
    fill[0] += (light.color + light.ground_color) * (0.5f * scale);
    for (int axis = 0; axis < 3; ++axis)
      fill[1 + axis] += (light.color - light.ground_color) * (0.5f * scale * up[axis]);
  }
  return fill;
}

}  // namespace

bool EnvironmentMaps::is_from(const Environment& environment, InputDecode decode) const {
  if (!source_ || source_->panorama != environment.panorama || source_->faces != environment.faces)
    return false;
  return is_procedural() ? source_->sky == environment.sky : decode == decode_;
}

LightMap EnvironmentMaps::sharp_map(const Environment& environment, InputDecode decode) {
  if (environment.panorama || environment.faces[0]) {
    LightMap panorama = read_panorama(environment, decode, 1024);
    sun_ = extract_sun(panorama);
    const int size = panorama.width > 512 ? 512 : 256;
    return to_octahedral(std::move(panorama), size);
  }
  const SkyBlock sky = sky_block(environment.sky);
  // The sun fades as it sets.
  sun_ = {sky.sun_direction, sky.sun_light * glm::smoothstep(-0.02f, 0.02f, sky.sun_direction.y)};
  if (!noise_) noise_ = cloud_noise();
  return paint_sky(environment.sky, *noise_, 256);
}

Result<> EnvironmentMaps::update(gpu::Device& device, const Environment& environment, InputDecode decode) {
  if (environment.intensity == 0 || is_from(environment, decode)) return {};
  source_.reset();
  panorama_texture_.reset();
  LightMap sharp = sharp_map(environment, decode);
  sharp_size_ = sharp.width;
  const Prefiltered filtered = prefilter(std::move(sharp));
  irradiance_ = filtered.irradiance;
  auto atlas = upload_light(device, {filtered.atlas.width, filtered.atlas.height}, filtered.atlas.texels);
  if (!atlas) return fail("the environment: {}", atlas.error().message);
  atlas_ = std::move(*atlas);
  source_ = environment;
  decode_ = decode;
  return {};
}

std::optional<Light> EnvironmentMaps::sun(const Environment& environment) const {
  if (environment.intensity == 0 || sun_.light == glm::vec3(0)) return std::nullopt;
  return Light{.type = LightType::directional,
               .color = sun_.light,
               .intensity = environment.intensity,
               .direction = environment_to_world(environment) * -sun_.direction};
}

Ambient EnvironmentMaps::ambient(const Context& context, std::span<const Light> lights) const {
  const Environment& environment = context.scene.environment;
  const glm::mat3 world_to_environment = glm::transpose(environment_to_world(environment));
  AmbientBlock block{.view_to_environment = world_to_environment * glm::mat3(context.view.view_to_world),
                     .sharp_size = float(sharp_size_),
                     .intensity = environment.intensity};
  Irradiance total = fill_of(lights, world_to_environment);
  for (std::size_t i = 0; i < total.size(); ++i) {
    if (i < block.fill.size()) block.fill[i] = {total[i], 0};
    total[i] += irradiance_[i] * environment.intensity;
    block.irradiance[i] = {total[i], 0};
  }

  Ambient ambient{.from_above = pi * evaluate(total, {0, 1, 0})};
  if (environment.intensity > 0) {
    const gpu::Size size = context.graph.device().describe(atlas_.id()).size;
    block.atlas_texel = 1.0f / glm::vec2(size.width, size.height);
    ambient.bindings.texture("reflections", atlas_.id(), gpu::linear);
  }
  ambient.bindings.block("Ambient", context.uniforms(block));
  return ambient;
}

Bindings EnvironmentMaps::sharp_view(const Context& context) {
  const Environment& environment = context.scene.environment;
  gpu::Device& device = context.graph.device();
  Bindings bindings;
  if (environment.intensity == 0) return bindings;
  if (!is_procedural()) {
    if (!panorama_texture_) {
      const LightMap map = read_panorama(environment, decode_, std::min(device.info().max_image_size, 8192));
      panorama_texture_ = upload_light(device, {map.width, map.height}, map.texels);
    }
    return bindings.texture("panorama", id_or_fail(context.graph, *panorama_texture_),
                            {.filter = gpu::Filter::linear, .wrap_u = gpu::Wrap::repeat});
  }
  bindings.define("PROCEDURAL_SKY").block("Sky", context.uniforms(sky_block(environment.sky)));
  if (environment.sky.clouds <= 0) return bindings;
  if (!noise_texture_) noise_texture_ = upload_light(device, {noise_->width, noise_->height}, noise_->texels);
  return bindings.texture(
      "cloud_noise", id_or_fail(context.graph, *noise_texture_),
      {.filter = gpu::Filter::linear, .wrap_u = gpu::Wrap::repeat, .wrap_v = gpu::Wrap::repeat});
}

}  // namespace halation::render
