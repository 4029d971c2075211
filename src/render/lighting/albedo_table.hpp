// How much light the specular and sheen lobes reflect in all, by viewing angle and roughness.
#pragma once

#include "render/resources/textures.hpp"

namespace halation::render {

// The texture that albedo_terms() in physical.glsl reads.
Result<OwnedTexture> upload_albedo_table(gpu::Device& device);

}  // namespace halation::render
