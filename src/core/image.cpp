#include <halation/image.hpp>

#include <algorithm>

#include "core/color.hpp"
#include "core/platform.hpp"
#include "core/samples.hpp"

namespace halation {
namespace {

Alpha effective_alpha(const PixelFormat& format) {
  return format.channels == 4 ? format.alpha : Alpha::opaque;
}

// Transparent pixels flatten over black. Colour under an alpha of 0 is a glow, and is kept.
void convert_meaning(float* rgba, const PixelFormat& from, const PixelFormat& to) {
  const Alpha had = effective_alpha(from), wanted = effective_alpha(to);
  const float alpha = had == Alpha::opaque ? 1.0f : rgba[3];
  const float divisor = alpha > 0 ? alpha : 1.0f;
  Color3 color{rgba[0], rgba[1], rgba[2]};
  const auto scale = [&color](float factor) {
    for (float& channel : color) channel *= factor;
  };

  if (had == Alpha::premultiplied) scale(1 / divisor);
  color = decode(from.transfer, color);
  if (had == Alpha::straight && wanted != Alpha::straight && alpha <= 0) color = {};
  if (wanted == Alpha::opaque) scale(divisor);
  if (to.channels == 1 && from.channels > 2) color.fill(luminance(color));
  color = encode(to.transfer, color);
  if (wanted == Alpha::premultiplied) scale(divisor);

  std::copy(color.begin(), color.end(), rgba);
  rgba[3] = wanted == Alpha::opaque ? 1.0f : alpha;
}

bool means_the_same(const PixelFormat& from, const PixelFormat& to) {
  const bool same_alpha = from.channels < 4 || effective_alpha(from) == effective_alpha(to);
  return from.transfer == to.transfer && same_alpha && (to.channels > 1 || from.channels <= 2);
}

}  // namespace

std::size_t PixelFormat::size() const {
  return std::size_t(channels) * (type == SampleType::u8 ? 1 : type == SampleType::f32 ? 4 : 2);
}

Image::Image(int width, int height, PixelFormat format)
    : width_(std::max(width, 0)), height_(std::max(height, 0)), format_(format) {
  format_.channels = std::clamp(format.channels, 1, 4);
  reserve_large(bytes_, row_bytes() * height_);
  bytes_.resize(row_bytes() * height_);
}

void Image::relabel(Transfer transfer, Alpha alpha) {
  format_.transfer = transfer;
  format_.alpha = alpha;
}

std::array<float, 4> Image::pixel(int x, int y) const {
  std::array<float, 4> value{};
  unpack_pixels(row<std::byte>(y) + x * format_.size(), format_, value.data(), 1);
  return value;
}

void Image::set_pixel(int x, int y, const std::array<float, 4>& value) {
  pack_pixels(value.data(), row<std::byte>(y) + x * format_.size(), format_, 1);
}

Image Image::converted(PixelFormat format) const {
  Image result(width_, height_, format);
  if (empty()) return result;
  std::vector<float> rgba(std::size_t(width_) * 4);
  for (int y = 0; y < height_; ++y) {
    if (means_the_same(format_, result.format_)) {
      repack_pixels(row<std::byte>(y), format_, result.row<std::byte>(y), result.format_, width_);
      continue;
    }
    unpack_pixels(row<std::byte>(y), format_, rgba.data(), width_);
    for (int x = 0; x < width_; ++x) convert_meaning(&rgba[x * 4], format_, result.format_);
    pack_pixels(rgba.data(), result.row<std::byte>(y), result.format_, width_);
  }
  return result;
}

}  // namespace halation
