// Mipmaps for textures of any format, made by the CPU where the device would fail or do it badly.
#pragma once

#include "gpu/device.hpp"

namespace halation::render {

// Fills in every level but the first, which `pixels` holds. The format is RGBA8, sRGB8 or RGBA16F.
void make_mipmaps(gpu::Device& device, gpu::TextureId texture, const void* pixels);

}  // namespace halation::render
