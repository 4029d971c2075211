#include "gpu/types.hpp"

#include <algorithm>

namespace halation::gpu {

const FormatInfo& info(Format format) {
  static constexpr std::array<FormatInfo, format_count> table{{
      {"r8", 1, 1, 8},
      {"rg8", 2, 2, 8},
      {"rgba8", 4, 4, 8},
      {"srgb8_a8", 4, 4, 8},
      {"rgb10_a2", 4, 4, 10},
      {"r11g11b10f", 3, 4, 0},
      {"r16f", 1, 2, 0},
      {"rg16f", 2, 4, 0},
      {"rgba16f", 4, 8, 0},
      {"r32f", 1, 4, 0},
      {"rg32f", 2, 8, 0},
      {"rgba32f", 4, 16, 0},
      {"depth24", 1, 4, 24},
      {"depth32f", 1, 4, 0},
  }};
  return table[int(format)];
}

Size TextureDesc::level_size(int level) const {
  return {std::max(size.width >> level, 1), std::max(size.height >> level, 1)};
}

std::size_t TextureDesc::bytes() const {
  std::size_t pixels = 0;
  for (int level = 0; level < levels; ++level) {
    const Size at_level = level_size(level);
    pixels += std::size_t(at_level.width) * at_level.height * layers;
  }
  return pixels * info(format).bytes;
}

}  // namespace halation::gpu
