// glTF materials and their extensions.
#include "io/model/gltf/parts.hpp"
#include "scene/parts.hpp"

namespace halation::io::gltf {
namespace {

TextureWrap wrap_of(int mode) {
  if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) return TextureWrap::clamp;
  return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? TextureWrap::mirror : TextureWrap::repeat;
}

TextureFilter filter_of(int mode) {
  const bool nearest = mode == TINYGLTF_TEXTURE_FILTER_NEAREST ||
                       mode == TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST ||
                       mode == TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_LINEAR;
  return nearest ? TextureFilter::nearest : TextureFilter::linear;
}

void apply_sampler(const tinygltf::Sampler& sampler, TextureMap& map) {
  map.wrap_u = wrap_of(sampler.wrapS);
  map.wrap_v = wrap_of(sampler.wrapT);
  map.magnify = filter_of(sampler.magFilter);
  map.minify = filter_of(sampler.minFilter);
  map.mipmaps = sampler.minFilter != TINYGLTF_TEXTURE_FILTER_NEAREST &&
                sampler.minFilter != TINYGLTF_TEXTURE_FILTER_LINEAR;
}

class MapReader {
 public:
  MapReader(Import& import, const Document& document, Textures& textures)
      : import_(import), document_(document), textures_(textures) {}

  template <class TextureInfo>
  TextureMap operator()(const TextureInfo& info) const {
    return read(info.index, info.texCoord, Json(info.extensions, "KHR_texture_transform"));
  }
  TextureMap operator()(const Json& info) const {
    return read(info["index"].integer(), info["texCoord"].integer(0),
                info["extensions"]["KHR_texture_transform"]);
  }

 private:
  TextureMap read(int index, int uv_set, const Json& transform) const {
    if (index == no_index) return {};
    Result<TextureMap> map = read_texture(index);
    if (!map) {
      import_.warn(fmt::format("texture {} is left out: {}", index, map.error().message));
      return {};
    }
    map->uv_set = std::max(transform["texCoord"].integer(uv_set), 0);
    map->offset = transform["offset"].vector(glm::vec2(0));
    map->rotation = transform["rotation"].number(0);
    map->scale = transform["scale"].vector(glm::vec2(1));
    return *std::move(map);
  }

  Result<TextureMap> read_texture(int index) const {
    const auto found = lookup(document_.json.textures, index, "texture");
    HALATION_TRY(found);
    const tinygltf::Texture& texture = **found;
    int source = Json(texture.extensions, "EXT_texture_webp")["source"].integer(texture.source);
    if (source == no_index) source = Json(texture.extensions, "MSFT_texture_dds")["source"].integer();
    const auto image = lookup(document_.images, source, "image");
    HALATION_TRY(image);

    TextureMap map;
    if (const auto sampler = lookup(document_.json.samplers, texture.sampler, "sampler"))
      apply_sampler(**sampler, map);
    const std::string& uri = (*image)->uri;
    const std::string name = fmt::format("image {}", source);
    if (uri.empty()) {
      const Result<ByteView> bytes = document_.view((*image)->view);
      HALATION_TRY(bytes);
      map.image = textures_.from_memory(*bytes, name);
    } else {
      map.image = uri.starts_with("data:") ? textures_.from_data_uri(uri, name) : textures_.from_file(uri);
    }
    return map;
  }

  Import& import_;
  const Document& document_;
  Textures& textures_;
};

void read_metallic_roughness(const tinygltf::PbrMetallicRoughness& source, const MapReader& map,
                             Material& material) {
  material.base_color = vector_or(source.baseColorFactor, glm::vec4(1));
  material.base_color_map = map(source.baseColorTexture);
  material.metallic = float(source.metallicFactor);
  material.roughness = float(source.roughnessFactor);
  material.metallic_roughness_map = map(source.metallicRoughnessTexture);
}

// A specular colour above a dielectric's 4% and a dark diffuse colour together mean metal.
void read_specular_glossiness(const Json& source, const MapReader& map, Material& material) {
  const auto brightest = [](const glm::vec3& color) { return std::max({color.r, color.g, color.b}); };
  const glm::vec4 diffuse = source["diffuseFactor"].vector(glm::vec4(1));
  const glm::vec3 specular = source["specularFactor"].vector(glm::vec3(1));
  const bool varies = bool(source["specularGlossinessTexture"]);
  const float excess = varies ? 0 : std::max(brightest(specular) - 0.04f, 0.0f);
  material.base_color_map = map(source["diffuseTexture"]);
  material.metallic =
      excess > 0 && !material.base_color_map.image ? excess / (excess + brightest(glm::vec3(diffuse))) : 0;
  material.base_color = {glm::min(glm::vec3(diffuse) + specular * material.metallic, 1.0f), diffuse.a};
  material.roughness = 1 - source["glossinessFactor"].number(1) * (varies ? 0.5f : 1);
}

void read_layers(const tinygltf::ExtensionMap& extensions, const MapReader& map, Material& material) {
  const Json clearcoat(extensions, "KHR_materials_clearcoat");
  material.clearcoat = clearcoat["clearcoatFactor"].number(0);
  material.clearcoat_map = map(clearcoat["clearcoatTexture"]);
  material.clearcoat_roughness = clearcoat["clearcoatRoughnessFactor"].number(0);
  material.clearcoat_roughness_map = map(clearcoat["clearcoatRoughnessTexture"]);
  material.clearcoat_normal_scale = clearcoat["clearcoatNormalTexture"]["scale"].number(1);
  material.clearcoat_normal_map = map(clearcoat["clearcoatNormalTexture"]);

  const Json sheen(extensions, "KHR_materials_sheen");
  material.sheen_color = sheen["sheenColorFactor"].vector(glm::vec3(0));
  material.sheen_color_map = map(sheen["sheenColorTexture"]);
  material.sheen_roughness = sheen["sheenRoughnessFactor"].number(0);
  material.sheen_roughness_map = map(sheen["sheenRoughnessTexture"]);

  const Json transmission(extensions, "KHR_materials_transmission");
  material.transmission = transmission["transmissionFactor"].number(0);
  material.transmission_map = map(transmission["transmissionTexture"]);
  material.ior = Json(extensions, "KHR_materials_ior")["ior"].number(1.5f);
}

// A primitive holds two UV sets. A material that names a later one trades it for one that it does not use.
void choose_uv_sets(Import& import, MaterialRead& read) {
  std::array<bool, 2> taken{};
  for (const auto slot : material_maps)
    if (const TextureMap& map = read.material.*slot; map.image && map.uv_set < 2) taken[map.uv_set] = true;
  for (const auto slot : material_maps) {
    TextureMap& map = read.material.*slot;
    if (map.uv_set < 2) continue;
    const auto fits = [&](int i) { return read.uv_sets[i] == map.uv_set || !taken[i]; };
    if (!fits(0) && !fits(1)) {
      import.warn(fmt::format("material \"{}\" uses more than two UV sets; maps on the third are left out",
                              read.material.name));
      map = {};
      continue;
    }
    const int place = fits(0) ? 0 : 1;
    taken[place] = true;
    read.uv_sets[place] = std::exchange(map.uv_set, place);
  }
}

}  // namespace

Result<MaterialRead> read_material(Import& import, const Document& document, Textures& textures, int index) {
  if (index == no_index) return MaterialRead{{.metallic = 1, .roughness = 1}};
  const auto found = lookup(document.json.materials, index, "material");
  HALATION_TRY(found);
  const tinygltf::Material& source = **found;
  const MapReader map(import, document, textures);

  MaterialRead read;
  Material& material = read.material;
  material.name = source.name;
  if (const Json older{source.extensions, "KHR_materials_pbrSpecularGlossiness"}) {
    read_specular_glossiness(older, map, material);
    import.warn("its specular-glossiness materials are approximated; convert them to metallic-roughness");
  } else {
    read_metallic_roughness(source.pbrMetallicRoughness, map, material);
  }
  material.alpha_mode = source.alphaMode == "MASK"    ? AlphaMode::mask
                        : source.alphaMode == "BLEND" ? AlphaMode::blend
                                                      : AlphaMode::opaque;
  material.alpha_cutoff = float(source.alphaCutoff);
  material.double_sided = source.doubleSided;
  if (source.extensions.contains("KHR_materials_unlit")) material.shading = Shading::unlit;

  material.emissive = vector_or(source.emissiveFactor, glm::vec3(0));
  material.emissive_strength =
      Json(source.extensions, "KHR_materials_emissive_strength")["emissiveStrength"].number(1);
  material.emissive_map = map(source.emissiveTexture);
  material.normal_scale = float(source.normalTexture.scale);
  material.normal_map = map(source.normalTexture);
  material.occlusion_strength = float(source.occlusionTexture.strength);
  material.occlusion_map = map(source.occlusionTexture);
  read_layers(source.extensions, map, material);
  choose_uv_sets(import, read);
  return read;
}

}  // namespace halation::io::gltf
