// The scene's environment on the device. It is filtered again only when its source changes.
#pragma once

#include "render/context.hpp"
#include "render/environment/panorama.hpp"
#include "render/environment/prefilter.hpp"

namespace halation::render {

// The light from all around in one frame.
struct Ambient {
  Bindings bindings;        // For environment.glsl.
  glm::vec3 from_above{0};  // Lux on a floor.
};

class EnvironmentMaps {
 public:
  Result<> update(gpu::Device& device, const Environment& environment, InputDecode decode);

  // The environment's sun as a light of the world, if it has one.
  std::optional<Light> sun(const Environment& environment) const;
  // With the ambient and hemisphere lights among `lights` added.
  Ambient ambient(const Context& context, std::span<const Light> lights) const;
  // What background.glsl needs to show the environment unblurred.
  Bindings sharp_view(const Context& context);

 private:
  bool is_procedural() const { return !source_->panorama && !source_->faces[0]; }
  bool is_from(const Environment& environment, InputDecode decode) const;
  LightMap sharp_map(const Environment& environment, InputDecode decode);

  std::optional<Environment> source_;  // It holds the images, so that their addresses stay theirs.
  InputDecode decode_ = InputDecode::srgb;
  Sun sun_;
  Irradiance irradiance_{};
  int sharp_size_ = 0;
  OwnedTexture atlas_;
  std::optional<LightMap> noise_;
  std::optional<Result<OwnedTexture>> noise_texture_, panorama_texture_;
};

}  // namespace halation::render
