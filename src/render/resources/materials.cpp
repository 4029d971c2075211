#include "render/resources/materials.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

#include "core/color.hpp"
#include "core/error.hpp"
#include "render/constants.hpp"
#include "scene/parts.hpp"

namespace halation::render {
namespace {

constexpr unsigned bit(MaterialShader shader) {
  return 1u << unsigned(shader);
}
constexpr unsigned forward_pbr = bit(MaterialShader::physical);
constexpr unsigned any_pbr = forward_pbr | bit(MaterialShader::gbuffer);
constexpr unsigned any_lit = any_pbr | bit(MaterialShader::toon);
constexpr unsigned any_glass = forward_pbr | bit(MaterialShader::glass_shadow);
constexpr unsigned floor_probe = bit(MaterialShader::floor);

struct MapSlot {
  std::string_view name;  // Of the member of Material, and in capitals of the macro in meshes/maps.glsl.
  TextureMap Material::*map;
  int index;
  ImageUse use;
  unsigned shaders;  // Those that read it.
};

// The most important maps come first, since those past `max_bound_maps` share a texture array.
constexpr MapSlot map_slots[] = {
    {"base_color_map", &Material::base_color_map, glsl::base_color_slot, ImageUse::color,
     any_lit | any_glass | floor_probe | bit(MaterialShader::unlit) | bit(MaterialShader::reactive)},
    {"metallic_roughness_map", &Material::metallic_roughness_map, glsl::metallic_roughness_slot,
     ImageUse::data, any_pbr | any_glass | floor_probe},
    {"normal_map", &Material::normal_map, glsl::normal_slot, ImageUse::data,
     any_lit | bit(MaterialShader::aov)},
    {"emissive_map", &Material::emissive_map, glsl::emissive_slot, ImageUse::color,
     forward_pbr | floor_probe | bit(MaterialShader::toon) | bit(MaterialShader::emission) |
         bit(MaterialShader::reactive)},
    {"transmission_map", &Material::transmission_map, glsl::transmission_slot, ImageUse::data, any_glass},
    {"occlusion_map", &Material::occlusion_map, glsl::occlusion_slot, ImageUse::data, any_lit},
    {"clearcoat_map", &Material::clearcoat_map, glsl::clearcoat_slot, ImageUse::data, forward_pbr},
    {"sheen_color_map", &Material::sheen_color_map, glsl::sheen_color_slot, ImageUse::color, forward_pbr},
    {"clearcoat_normal_map", &Material::clearcoat_normal_map, glsl::clearcoat_normal_slot, ImageUse::data,
     forward_pbr},
    {"clearcoat_roughness_map", &Material::clearcoat_roughness_map, glsl::clearcoat_roughness_slot,
     ImageUse::data, forward_pbr},
    {"sheen_roughness_map", &Material::sheen_roughness_map, glsl::sheen_roughness_slot, ImageUse::data,
     forward_pbr},
    {"thickness_map", &Material::thickness_map, glsl::thickness_slot, ImageUse::data, any_glass},
    {"specular_map", &Material::specular_map, glsl::specular_slot, ImageUse::data, forward_pbr},
    {"specular_color_map", &Material::specular_color_map, glsl::specular_color_slot, ImageUse::color,
     forward_pbr},
    {"iridescence_map", &Material::iridescence_map, glsl::iridescence_slot, ImageUse::data, forward_pbr},
    {"iridescence_thickness_map", &Material::iridescence_thickness_map, glsl::iridescence_thickness_slot,
     ImageUse::data, forward_pbr},
    {"anisotropy_map", &Material::anisotropy_map, glsl::anisotropy_slot, ImageUse::data, forward_pbr},
    {"diffuse_transmission_map", &Material::diffuse_transmission_map, glsl::diffuse_transmission_slot,
     ImageUse::data, forward_pbr},
    {"diffuse_transmission_color_map", &Material::diffuse_transmission_color_map,
     glsl::diffuse_transmission_color_slot, ImageUse::color, forward_pbr},
};
static_assert(std::size(map_slots) == glsl::map_slot_count);
// Lighting and morphing take the rest of WebGL 2's sixteen samplers.
constexpr int max_bound_maps = 8;
constexpr std::array<std::string_view, max_bound_maps> map_samplers{"map0", "map1", "map2", "map3",
                                                                    "map4", "map5", "map6", "map7"};

// Mirrors Material in meshes/material.glsl.
struct MaterialBlock {
  glm::vec4 base_color;
  glm::vec3 emissive;
  float cutoff;
  float metallic, roughness, normal_scale, occlusion_strength;
  float clearcoat, clearcoat_roughness, clearcoat_normal_scale, transmission;
  glm::vec3 sheen_color;
  float sheen_roughness;
  float f0;
  float shadow_cutoff;
  float ior, thickness;
  glm::vec3 specular_color;
  float specular;
  glm::vec3 absorption;
  float dispersion;
  float iridescence, iridescence_ior, iridescence_thickness_min, iridescence_thickness_max;
  glm::vec3 diffuse_transmission_color;
  float diffuse_transmission;
  glm::vec2 anisotropy_direction;
  float anisotropy;
  alignas(16) std::array<glm::vec4, 2 * std::size(map_slots)> uv_rows;
};

// Returns the names of the factors that it changed.
std::string clamp_factors(Material& m) {
  std::string names;
  const auto clamp = [&names](std::string_view name, auto& factor) {
    const auto given = std::exchange(factor, glm::clamp(factor, 0.0f, 1.0f));
    if (given != factor) names.append(names.empty() ? "" : ", ").append(name);
  };
  clamp("metallic", m.metallic);
  clamp("roughness", m.roughness);
  clamp("occlusion_strength", m.occlusion_strength);
  clamp("clearcoat", m.clearcoat);
  clamp("clearcoat_roughness", m.clearcoat_roughness);
  clamp("transmission", m.transmission);
  clamp("sheen_color", m.sheen_color);
  clamp("sheen_roughness", m.sheen_roughness);
  clamp("attenuation_color", m.attenuation_color);
  clamp("specular", m.specular);
  clamp("iridescence", m.iridescence);
  clamp("anisotropy", m.anisotropy);
  clamp("diffuse_transmission", m.diffuse_transmission);
  clamp("diffuse_transmission_color", m.diffuse_transmission_color);
  return names;
}

// Per metre. It stays finite, so that a thickness of 0 absorbs nothing.
glm::vec3 absorption_of(const Material& m) {
  const auto channel = [&](int i) {
    return -std::log(std::max(m.attenuation_color[i], 1e-20f)) / std::max(m.attenuation_distance, 1e-12f);
  };
  return {channel(0), channel(1), channel(2)};
}

bool has_own_specular(const Material& m) {
  return m.specular != 1 || m.specular_color != glm::vec3(1) || m.specular_map.image ||
         m.specular_color_map.image;
}

MaterialBlock block_of(const Material& m) {
  const bool masked = m.alpha_mode == AlphaMode::mask;
  // KHR_materials_ior allows 0, for a mirror.
  const float sqrt_f0 = (m.ior - 1) / (std::max(m.ior, 0.0f) + 1);
  MaterialBlock block{
      .base_color = m.base_color,
      .emissive = m.emissive * m.emissive_strength,
      .cutoff = masked ? m.alpha_cutoff : opaque_alpha,
      .metallic = m.metallic,
      .roughness = m.roughness,
      .normal_scale = m.normal_scale,
      .occlusion_strength = m.occlusion_strength,
      .clearcoat = m.clearcoat,
      .clearcoat_roughness = m.clearcoat_roughness,
      .clearcoat_normal_scale = m.clearcoat_normal_scale,
      .transmission = m.transmission,
      .sheen_color = m.sheen_color,
      .sheen_roughness = m.sheen_roughness,
      .f0 = std::min(sqrt_f0 * sqrt_f0, 1.0f),
      .shadow_cutoff = masked ? m.alpha_cutoff : 0.5f,
      .ior = m.ior == 0 ? 1e3f : std::max(m.ior, 1.0f),
      .thickness = m.thickness,
      .specular_color = glm::max(m.specular_color, 0.0f),
      .specular = m.specular,
      .absorption = absorption_of(m),
      .dispersion = m.dispersion,
      .iridescence = m.iridescence,
      .iridescence_ior = std::max(m.iridescence_ior, 1.0f),
      .iridescence_thickness_min = m.iridescence_thickness_min,
      .iridescence_thickness_max = m.iridescence_thickness_max,
      .diffuse_transmission_color = m.diffuse_transmission_color,
      .diffuse_transmission = m.diffuse_transmission,
      .anisotropy_direction = {std::cos(m.anisotropy_rotation), std::sin(m.anisotropy_rotation)},
      .anisotropy = m.anisotropy};
  for (const MapSlot& slot : map_slots) {
    const TextureMap& map = m.*slot.map;
    const glm::mat3 uv = uv_matrix(map);
    block.uv_rows[2 * slot.index] = {uv[0].x, uv[1].x, uv[2].x, map.uv_set == 1};
    block.uv_rows[2 * slot.index + 1] = {uv[0].y, uv[1].y, uv[2].y,
                                         map.image && is_srgb(*map.image, slot.use)};
  }
  return block;
}

// A map whose factor is zero would cost a fetch and change nothing.
void drop_unused_maps(Material& m) {
  if (m.emissive * m.emissive_strength == glm::vec3(0)) m.emissive_map = {};
  if (m.transmission <= 0) m.transmission_map = {};
  if (m.clearcoat <= 0) m.clearcoat_map = m.clearcoat_roughness_map = m.clearcoat_normal_map = {};
  if (m.sheen_color == glm::vec3(0)) m.sheen_color_map = m.sheen_roughness_map = {};
  if (m.transmission <= 0 && m.diffuse_transmission <= 0) m.thickness = 0;
  if (m.thickness <= 0) m.thickness_map = {};
  if (m.iridescence <= 0) m.iridescence_map = m.iridescence_thickness_map = {};
  if (m.anisotropy <= 0) m.anisotropy_map = {};
  if (m.diffuse_transmission <= 0) m.diffuse_transmission_map = m.diffuse_transmission_color_map = {};
}

bool sampled_identically(const TextureMap& a, const TextureMap& b) {
  return a.image == b.image && a.uv_set == b.uv_set && uv_matrix(a) == uv_matrix(b) && a.wrap_u == b.wrap_u &&
         a.wrap_v == b.wrap_v;
}

gpu::Wrap wrap_for(TextureWrap wrap) {
  switch (wrap) {
    case TextureWrap::repeat: return gpu::Wrap::repeat;
    case TextureWrap::clamp: return gpu::Wrap::clamp;
    case TextureWrap::mirror: return gpu::Wrap::mirror;
  }
  return gpu::Wrap::repeat;
}

// Anisotropic filtering takes a software driver many times as long.
std::uint8_t anisotropy_for(Quality quality, bool is_slow) {
  switch (quality) {
    case Quality::low: return 1;
    case Quality::medium: return is_slow ? 1 : 8;
    case Quality::high: return 16;
    case Quality::reference: return is_slow ? 1 : 16;  // Its samples do the filtering.
  }
  return 1;
}

gpu::Sampler sampler_for(const TextureMap& map, Quality quality, bool is_slow) {
  const bool smooth = map.magnify == TextureFilter::linear;
  return {.filter = smooth ? gpu::Filter::linear : gpu::Filter::point,
          .mipmaps = map.mipmaps,
          .anisotropy = smooth && map.mipmaps ? anisotropy_for(quality, is_slow) : std::uint8_t{1},
          .wrap_u = wrap_for(map.wrap_u),
          .wrap_v = wrap_for(map.wrap_v)};
}

// The slots that need a sampler each. Those that read one image in one way share it.
class MapSamplers {
 public:
  explicit MapSamplers(const Material& material) : material_(material) {}

  // The sampler's number, which is new if it equals the earlier size().
  int add(const MapSlot& slot) {
    const TextureMap& a = material_.*slot.map;
    for (int i = 0; i < size_; ++i)
      if (const TextureMap& b = material_.*slots_[i]->map;
          a.image == b.image && slot.use == slots_[i]->use &&
          sampler_for(a, Quality::low, false) == sampler_for(b, Quality::low, false))
        return i;
    slots_[size_] = &slot;
    return size_++;
  }
  int size() const { return size_; }
  const Image* image(int sampler) const { return (material_.*slots_[sampler]->map).image.get(); }

 private:
  const Material& material_;
  std::array<const MapSlot*, glsl::map_slot_count> slots_{};
  int size_ = 0;
};

// With too many maps, the last sampler becomes an array of all that have no other.
Result<> upload_spare_maps(gpu::Device& device, GpuMaterial& material) {
  MapSamplers samplers(material.source);
  for (const MapSlot& slot : map_slots)
    material.layer_of[slot.index] = (material.source.*slot.map).image ? samplers.add(slot) : no_index;
  const int kept = samplers.size() > max_bound_maps ? max_bound_maps - 1 : samplers.size();
  for (int& layer : material.layer_of) layer = std::max(layer - kept, no_index);
  std::vector<const Image*> images;
  for (int i = kept; i < samplers.size(); ++i) images.push_back(samplers.image(i));
  if (images.empty()) return {};
  Result<OwnedTexture> layers = upload_layers(device, images);
  HALATION_TRY(layers);
  material.layers = *std::move(layers);
  return {};
}

// Of the base colour where it is opaque, from a sparse grid of texels.
glm::vec3 mean_color_of(const Material& material) {
  const Image* image = material.base_color_map.image.get();
  constexpr int side = 16;
  glm::vec4 sum(1e-6f);
  for (int i = 0; image && i < side * side; ++i) {
    const auto texel = image->pixel((2 * (i % side) + 1) * image->width() / (2 * side),
                                    (2 * (i / side) + 1) * image->height() / (2 * side));
    const Color3 color = decode(is_srgb(*image, ImageUse::color) ? Transfer::srgb : Transfer::linear,
                                {texel[0], texel[1], texel[2]});
    const glm::vec4 sample(color[0], color[1], color[2], 1);
    const float coverage = material.alpha_mode == AlphaMode::opaque ? 1 : texel[3];
    if (std::isfinite(glm::dot(sample, sample) + coverage)) sum += glm::max(sample * coverage, 0.0f);
  }
  return glm::vec3(material.base_color * sum) / sum.a;
}

void define_features(Bindings& bindings, const Material& m) {
  bindings.flag("CLEARCOAT", m.clearcoat > 0)
      .flag("SHEEN", m.sheen_color != glm::vec3(0))
      .flag("VOLUME", m.thickness > 0)
      .flag("DISPERSION", m.thickness > 0 && m.dispersion > 0)
      .flag("SPECULAR", has_own_specular(m))
      .flag("IRIDESCENCE", m.iridescence > 0)
      .flag("ANISOTROPY", m.anisotropy > 0)
      .flag("DIFFUSE_TRANSMISSION", m.diffuse_transmission > 0);
}

}  // namespace

Result<GpuMaterial> upload_material(gpu::Device& device, Material material) {
  std::string clamped = clamp_factors(material);
  drop_unused_maps(material);
  const MaterialBlock block = block_of(material);
  const auto buffer = device.create_buffer(gpu::BufferKind::uniform, gpu::bytes_of(block));
  HALATION_TRY(buffer);
  const bool layered = block.clearcoat > 0 || block.transmission > 0 || block.sheen_color != glm::vec3(0) ||
                       has_own_specular(material) || block.iridescence > 0 || block.anisotropy > 0 ||
                       block.diffuse_transmission > 0;
  const bool is_volume = block.transmission > 0 && block.thickness > 0;
  const bool casts_no_shadow =
      is_volume || (block.transmission > 0.5f && !material.transmission_map.image) ||
      (material.alpha_mode == AlphaMode::blend && block.base_color.a < block.shadow_cutoff);
  GpuMaterial made{.source = std::move(material),
                   .block = {device, *buffer},
                   .is_emissive = block.emissive != glm::vec3(0),
                   .fits_gbuffer = !layered && std::abs(block.f0 - glsl::dielectric_f0) < 0.002f,
                   .casts_shadows = !casts_no_shadow,
                   .is_volume = is_volume,
                   .clamped = std::move(clamped)};
  made.mean_color = mean_color_of(made.source);
  HALATION_TRY(upload_spare_maps(device, made));
  return made;
}

void bind_material(const Context& context, Bindings& bindings, const GpuMaterial& material,
                   MaterialShader shader, bool alpha_test, bool tangents) {
  graph::FrameGraph& graph = context.graph;
  const Material& source = material.source;
  const auto warn = [&](const std::string& message) {
    context.targets.warn_once({}, fmt::format("material \"{}\": {}", source.name, message));
  };
  if (!material.clamped.empty()) warn("clamped to 0..1: " + material.clamped);
  bindings.block("Material", {material.block.id(), 0, sizeof(MaterialBlock)}).flag("ALPHA_TEST", alpha_test);
  if ((bit(shader) & any_glass) != 0) define_features(bindings, source);

  const auto sampler = [&](const TextureMap& map) {
    return sampler_for(map, context.look.chain.quality, graph.device().capabilities().quirks.slow_anisotropy);
  };
  MapSamplers samplers(source);
  for (const MapSlot& slot : map_slots) {
    const TextureMap& map = source.*slot.map;
    const bool wanted = (slot.shaders & bit(shader)) != 0 || (alpha_test && &map == &source.base_color_map);
    if (!map.image || !wanted) continue;
    const int layer = shader == MaterialShader::physical ? material.layer_of[slot.index] : no_index;
    if (slot.name.ends_with("normal_map") && !tangents) {
      warn(fmt::format("{} is left out, because the mesh has no UVs to make tangents from", slot.name));
    } else if (&map == &source.occlusion_map && shader != MaterialShader::toon &&
               sampled_identically(map, source.metallic_roughness_map)) {
      bindings.define("OCCLUSION_IN_METALLIC_ROUGHNESS_MAP");
    } else if (layer != no_index) {
      bindings.define(graph::macro_case(slot.name), layer << 4 | int(map.wrap_v) << 2 | int(map.wrap_u))
          .texture("map_layers", material.layers.id(), sampler({}));
      if (std::max(map.image->width(), map.image->height()) > max_layer_size)
        warn(fmt::format("{} is reduced to {} pixels, because there are more than {} maps", slot.name,
                         max_layer_size, max_bound_maps));
    } else {
      const std::string_view name = map_samplers[samplers.add(slot)];
      bindings.texture(name, context.textures.get(graph, map.image, slot.use), sampler(map))
          .defines.set(graph::macro_case(slot.name), name);
    }
  }
}

}  // namespace halation::render
