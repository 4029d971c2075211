// IEEE 754 binary16 values, held as their bits.
#pragma once

#include <bit>
#include <cstdint>

namespace halation {

inline constexpr float half_max = 65504.0f;

inline float half_to_float(std::uint16_t half) {
  const std::uint32_t sign = std::uint32_t(half & 0x8000u) << 16;
  const std::uint32_t magnitude = std::uint32_t(half & 0x7fffu) << 13;
  if (magnitude >= (0x7c00u << 13)) return std::bit_cast<float>(sign | magnitude | 0x7f800000u);
  if (magnitude < (0x0400u << 13))
    return std::bit_cast<float>(sign | std::bit_cast<std::uint32_t>(float(half & 0x3ffu) * 0x1p-24f));
  return std::bit_cast<float>(sign | (magnitude + (112u << 23)));
}

/// Rounds to nearest, ties to even. Values past the range become infinite.
inline std::uint16_t float_to_half(float value) {
  const auto bits = std::bit_cast<std::uint32_t>(value);
  const std::uint32_t sign = (bits >> 16) & 0x8000u;
  const std::uint32_t magnitude = bits & 0x7fffffffu;
  if (magnitude > 0x7f800000u) return std::uint16_t(sign | 0x7e00u);
  if (magnitude >= 0x47800000u) return std::uint16_t(sign | 0x7c00u);
  // Subnormal: floats near 0.5 are 2^-24 apart, so the addition does the rounding.
  if (magnitude < 0x38800000u)
    return std::uint16_t(sign |
                         (std::bit_cast<std::uint32_t>(std::bit_cast<float>(magnitude) + 0.5f) & 0x7ffu));
  return std::uint16_t(sign | ((magnitude - (112u << 23) + 0xfffu + ((magnitude >> 13) & 1u)) >> 13));
}

}  // namespace halation
