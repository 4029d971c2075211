// A material as the shaders take it.
#pragma once

#include "render/context.hpp"

namespace halation::render {

// The fragment shader that a mesh is drawn with, which decides the maps that it reads.
enum class MaterialShader : std::uint8_t {
  shadow,
  prepass,
  gbuffer,
  physical,
  toon,
  unlit,
  emission,
  peel,
  glass_shadow,
  aov,
  reactive,
  floor,
};

// A blended surface is drawn as opaque where its alpha is at least this.
inline constexpr float opaque_alpha = 0.99f;

struct GpuMaterial {
  Material source;
  gpu::Owned<gpu::BufferId> block;
  bool is_emissive = false;
  bool fits_gbuffer = false;  // It has no layer or reflectance that the G-buffer lacks room for.
  bool casts_shadows = false;
  bool is_volume = false;  // It refracts what is behind it, and tints its shadow.
  // The maps for which the forward pass has no sampler left, and each slot's layer there, or no_index.
  OwnedTexture layers;
  std::array<int, glsl::map_slot_count> layer_of{};
  glm::vec3 mean_color{1};
  std::string clamped;  // The names of its factors that lie outside 0..1.
};

Result<GpuMaterial> upload_material(gpu::Device& device, Material material);

// Adds the block, maps and switches of meshes/material.glsl. `tangents` says that the mesh has them.
// Warns of the factors that are clamped and the maps that are left out.
void bind_material(const Context& context, Bindings& bindings, const GpuMaterial& material,
                   MaterialShader shader, bool alpha_test, bool tangents);

}  // namespace halation::render
