// Writing EXR: one part of ZIP scanline blocks, laid out as "OpenEXR File Layout" describes.
#include <algorithm>
#include <bit>
#include <cstring>

#include "io/image/codec.hpp"
#include "io/image/exr_zip.hpp"
#include "io/image/parallel.hpp"

namespace halation::io {
namespace {

static_assert(std::endian::native == std::endian::little, "EXR samples are copied as they are");

constexpr int rows_per_block = 16;

/// Files order their channels by name, which is the reverse of ours.
std::string_view channel_names(const PixelFormat& format) {
  const int count = stored_channels(format);
  return count == 1 ? "Y" : count == 3 ? "BGR" : "ABGR";
}

Bytes words(std::initializer_list<std::uint32_t> values) {
  Bytes bytes;
  for (const std::uint32_t value : values) append_integer(bytes, value, 4);
  return bytes;
}

void append_name(Bytes& bytes, std::string_view name) {
  append(bytes, as_bytes(name));
  bytes.push_back({});
}

Bytes make_header(const Image& image) {
  constexpr std::uint32_t magic = 20000630, version = 2, half_type = 1, float_type = 2;
  constexpr std::byte zip{3}, increasing_y{0};
  Bytes channels;
  for (const char& name : channel_names(image.format())) {
    append_name(channels, {&name, 1});
    append(channels, words({image.format().type == SampleType::f16 ? half_type : float_type, 0, 1, 1}));
  }
  channels.push_back({});
  const Bytes window = words({0, 0, std::uint32_t(image.width() - 1), std::uint32_t(image.height() - 1)});
  const Bytes one = words({std::bit_cast<std::uint32_t>(1.0f)});

  Bytes header = words({magic, version});
  const auto attribute = [&header](std::string_view name, std::string_view type, const Bytes& value) {
    append_name(header, name);
    append_name(header, type);
    append_integer(header, value.size(), 4);
    append(header, value);
  };
  attribute("channels", "chlist", channels);
  attribute("compression", "compression", {zip});
  attribute("dataWindow", "box2i", window);
  attribute("displayWindow", "box2i", window);
  attribute("lineOrder", "lineOrder", {increasing_y});
  attribute("pixelAspectRatio", "float", one);
  attribute("screenWindowCenter", "v2f", words({0, 0}));
  attribute("screenWindowWidth", "float", one);
  header.push_back({});
  return header;
}

/// Rows `top` to `bottom`, each as one channel after another.
template <class Sample>
void gather_planes(const Image& image, int top, int bottom, Bytes& block) {
  const int planes = stored_channels(image.format());
  const std::size_t width = image.width(), stride = image.format().channels;
  block.resize(sizeof(Sample) * width * planes * (bottom - top));
  std::byte* out = block.data();
  for (int y = top; y < bottom; ++y)
    for (int c = planes - 1; c >= 0; --c) {
      const Sample* from = image.row<Sample>(y) + c;
      for (std::size_t x = 0; x < width; ++x, out += sizeof(Sample))
        std::memcpy(out, from + x * stride, sizeof(Sample));
    }
}

}  // namespace

Result<Bytes> encode_exr(const Image& image, const WriteImageOptions& /*options*/) {
  const auto gather =
      image.format().type == SampleType::f16 ? gather_planes<std::uint16_t> : gather_planes<float>;
  std::vector<Bytes> blocks((image.height() + rows_per_block - 1) / rows_per_block);
  in_parallel(int(blocks.size()), 1 + row_grain(image.width()) / rows_per_block, [&](int begin, int end) {
    ExrZipWriter zip;
    Bytes planes;
    for (int i = begin; i < end; ++i) {
      gather(image, i * rows_per_block, std::min((i + 1) * rows_per_block, image.height()), planes);
      blocks[i] = zip.pack(planes);
    }
  });

  Bytes file = make_header(image);
  std::size_t offset = file.size() + 8 * blocks.size();
  for (const Bytes& block : blocks) {
    append_integer(file, offset, 8);
    offset += 8 + block.size();
  }
  reserve_large(file, offset);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    append(file, words({std::uint32_t(i * rows_per_block), std::uint32_t(blocks[i].size())}));
    append(file, blocks[i]);
  }
  return file;
}

}  // namespace halation::io
