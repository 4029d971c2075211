#include "render/storage/mipmaps.hpp"

#include <algorithm>
#include <cmath>

#include "core/color.hpp"
#include "core/half.hpp"
#include "post/storage/probe.hpp"

namespace halation::render {
namespace {

// Each texel is the mean of four. `decode` and `encode` take a value and its channel.
template <class Sample, class Decode, class Encode>
void write_levels(gpu::Device& device, gpu::TextureId texture, const Sample* finer, Decode decode,
                  Encode encode) {
  const gpu::TextureDesc desc = device.describe(texture);
  std::vector<Sample> last;
  for (int level = 1; level < desc.levels; ++level) {
    const gpu::Size from = desc.level_size(level - 1), to = desc.level_size(level);
    const auto at = [&](int x, int y, int channel) {
      const std::size_t row = std::min(y, from.height - 1);
      return decode(finer[4 * (row * from.width + std::min(x, from.width - 1)) + channel], channel);
    };
    std::vector<Sample> coarser;
    coarser.reserve(4 * std::size_t(to.width) * to.height);
    for (int y = 0; y < 2 * to.height; y += 2)
      for (int x = 0; x < 2 * to.width; x += 2)
        for (int c = 0; c < 4; ++c)
          coarser.push_back(
              encode((at(x, y, c) + at(x + 1, y, c) + at(x, y + 1, c) + at(x + 1, y + 1, c)) / 4, c));
    device.write_texture(texture, {coarser.data(), level});
    last = std::move(coarser);
    finer = last.data();
  }
}

}  // namespace

void make_mipmaps(gpu::Device& device, gpu::TextureId texture, const void* pixels) {
  const gpu::Format format = device.describe(texture).format;
  if (format == gpu::Format::rgba8 || post::can_draw_into(device, format))
    return device.generate_mipmaps(texture);
  if (format == gpu::Format::rgba16f)
    return write_levels(
        device, texture, static_cast<const std::uint16_t*>(pixels),
        [](std::uint16_t half, int) { return half_to_float(half); },
        [](float value, int) { return float_to_half(value); });

  std::array<float, 256> light{};
  for (int code = 0; code < 256; ++code) light[code] = srgb_to_linear(float(code) / 255);
  write_levels(
      device, texture, static_cast<const std::uint8_t*>(pixels),
      [&](std::uint8_t code, int channel) { return channel < 3 ? light[code] : float(code) / 255; },
      [](float value, int channel) {
        return std::uint8_t(std::lround(255 * (channel < 3 ? linear_to_srgb(value) : value)));
      });
}

}  // namespace halation::render
