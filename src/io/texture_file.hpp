// Decoding the images that models name or embed.
#pragma once

#include <halation/image.hpp>
#include <halation/result.hpp>

#include <span>
#include <string_view>

namespace halation::io {

/// Decodes any image format by its content, ignoring colour tags and orientation as glTF requires:
/// the material says what the values mean. `name` is for messages.
Result<Image> decode_texture(std::span<const std::byte> bytes, std::string_view name);

}  // namespace halation::io
