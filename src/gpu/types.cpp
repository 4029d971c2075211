#include "gpu/types.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace halation::gpu {

FormatInfo info(Format format) {
  switch (format) {
    case Format::r8: return {"r8", 1, 1, 8};
    case Format::rg8: return {"rg8", 2, 2, 8};
    case Format::rgba8: return {"rgba8", 4, 4, 8};
    case Format::srgb8_a8: return {"srgb8_a8", 4, 4, 8};
    case Format::rgb10_a2: return {"rgb10_a2", 4, 4, 10};
    case Format::r11g11b10f: return {"r11g11b10f", 3, 4, 0};
    case Format::r16f: return {"r16f", 1, 2, 0};
    case Format::rg16f: return {"rg16f", 2, 4, 0};
    case Format::rgba16f: return {"rgba16f", 4, 8, 0};
    case Format::r32f: return {"r32f", 1, 4, 0};
    case Format::rg32f: return {"rg32f", 2, 8, 0};
    case Format::rgba32f: return {"rgba32f", 4, 16, 0};
    case Format::depth24: return {"depth24", 1, 4, 24};
    case Format::depth32f: return {"depth32f", 1, 4, 0};
  }
  return {};
}

bool is_software_driver(std::string_view name) {
  constexpr std::string_view marks[] = {"llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render"};
  return std::any_of(std::begin(marks), std::end(marks),
                     [&](std::string_view mark) { return name.find(mark) != std::string_view::npos; });
}

Quirks Quirks::of(const DeviceInfo& driver) {
  const auto is = [&driver](std::string_view name) { return driver.name.find(name) != std::string::npos; };
  const char* gallivm = std::getenv("GALLIVM_PERF");
  return {.emulates_halves = is("SwiftShader"),
          .slow_anisotropy = driver.software,
          .slow_packing = driver.software,
          .poor_mipmaps = driver.software,
          .unreliable_timestamps = driver.software,
          .warns_of_invariant_members = is("llvmpipe"),
          .corrupts_fourth_block = is("llvmpipe"),
          .compiles_opaque_twice = is("llvmpipe") && gallivm && std::strstr(gallivm, "nopt")};
}

std::vector<double> milliseconds_from_first(std::span<const std::uint64_t> ticks, int bits,
                                            double tick_nanoseconds) {
  const std::uint64_t mask = bits < 64 ? (std::uint64_t{1} << bits) - 1 : ~std::uint64_t{0};
  std::vector<double> milliseconds;
  milliseconds.reserve(ticks.size());
  for (const std::uint64_t tick : ticks)
    milliseconds.push_back(double((tick - ticks[0]) & mask) * tick_nanoseconds / 1e6);
  return milliseconds;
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
