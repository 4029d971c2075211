// Moving rows of pixels between sample types and channel counts, with no change of meaning.
#pragma once

#include <halation/image.hpp>

namespace halation {

/// Expands `count` pixels to four floats each. Grey fills RGB; missing blue is 0 and missing alpha 1.
void unpack_pixels(const std::byte* from, const PixelFormat& format, float* rgba, int count);

/// Stores the first format.channels of each four floats. Integer types clamp and round.
void pack_pixels(const float* rgba, std::byte* to, const PixelFormat& format, int count);

/// unpack_pixels, then pack_pixels; a plain copy where the sample types agree.
void repack_pixels(const std::byte* from, const PixelFormat& from_format, std::byte* to,
                   const PixelFormat& to_format, int count);

}  // namespace halation
