// Unpacking an EXR file's channels into images.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfRgbaFile.h>

#include <cstring>

#include "core/half.hpp"
#include "io/image/exr_file.hpp"
#include "io/image/exr_stream.hpp"
#include "io/image/exr_zip.hpp"
#include "io/image/parallel.hpp"

namespace halation::io {
namespace {

using Window = ImageInfo::Window;

/// The number of threads that OpenEXR is asked for: none, as its pool is global and oneTBB has the cores.
constexpr int no_threads = 0;

std::size_t size_of(Imf::PixelType type) {
  return type == Imf::HALF ? 2 : 4;
}

/// The columns and rows of a part's data window that its display window shows, counted from the data's
/// corner.
Window visible_data(const ExrPart& part) {
  const Window &data = part.data_window, &display = part.display_window;
  const int left = std::max(display.x - data.x, 0), top = std::max(display.y - data.y, 0);
  const int width = std::min(display.x + display.width - data.x, data.width) - left;
  const int height = std::min(display.y + display.height - data.y, data.height) - top;
  return width > 0 && height > 0 ? Window{left, top, width, height} : Window{};
}

template <class From, class To, class Convert>
void spread(const std::byte* from, To* to, std::size_t count, std::size_t stride, Convert convert) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i < count; ++i) {
    From sample;
    std::memcpy(&sample, from + i * sizeof sample, sizeof sample);
    to[i * stride] = convert(sample);
  }
}

/// Copies the wanted channels out of rows that hold one channel after another, as a file's blocks do.
class RowCopier {
 public:
  struct Plane {
    const ExrTarget* target;
    Imf::PixelType type;
    std::size_t offset;  ///< Within a row.
  };

  explicit RowCopier(const ExrPart& part) : part_(part), visible_(visible_data(part)) {}

  /// Makes room in a row for a channel, and notes the targets that want it.
  void add(std::string_view name, Imf::PixelType type, std::span<const ExrTarget> targets) {
    for (const ExrTarget& target : targets)
      if (target.channel == name) planes_.push_back({&target, type, row_bytes_});
    row_bytes_ += size_of(type) * part_.data_window.width;
  }

  std::size_t row_bytes() const { return row_bytes_; }
  std::span<const Plane> planes() const { return planes_; }

  /// `top` counts from the top of the data window.
  void copy(ByteView rows, int top) const {
    for (int y = top; !rows.empty(); ++y, rows = rows.subspan(row_bytes_))
      if (y >= visible_.y && y < visible_.y + visible_.height)
        for (const Plane& plane : planes_) copy_plane(rows.data(), plane, y);
  }

 private:
  void copy_plane(const std::byte* row, const Plane& plane, int data_y) const {
    Image& image = *plane.target->image;
    const std::size_t stride = image.format().channels, count = visible_.width;
    const int x = visible_.x + part_.data_window.x - part_.display_window.x;
    const int y = data_y + part_.data_window.y - part_.display_window.y;
    const std::size_t first = x * stride + plane.target->slot;
    const std::byte* from = row + plane.offset + visible_.x * size_of(plane.type);
    const auto same = [](auto sample) { return sample; };
    if (image.format().type == SampleType::f16)
      return spread<std::uint16_t>(from, image.row<std::uint16_t>(y) + first, count, stride, same);
    float* to = image.row<float>(y) + first;
    if (plane.type == Imf::HALF) return spread<std::uint16_t>(from, to, count, stride, half_to_float);
    if (plane.type == Imf::FLOAT) return spread<float>(from, to, count, stride, same);
    spread<std::uint32_t>(from, to, count, stride, [](std::uint32_t sample) { return float(sample); });
  }

  const ExrPart& part_;
  Window visible_;
  std::vector<Plane> planes_;
  std::size_t row_bytes_ = 0;
};

/// The bands of `rows` rows each that hold a part's visible data.
struct Bands {
  Bands(const ExrPart& part, int rows_per_band) : rows(rows_per_band), height(part.data_window.height) {
    const Window visible = visible_data(part);
    first = visible.y / rows;
    count = (visible.y + visible.height + rows - 1) / rows - first;
    grain = std::max(row_grain(part.data_window.width) / rows, 1);
  }
  int top(int band) const { return (first + band) * rows; }
  int rows_in(int band) const { return std::min(rows, height - top(band)); }

  int rows, height, first = 0, count = 0, grain = 1;
};

bool is_subsampled(const Imf::Channel& channel) {
  return channel.xSampling != 1 || channel.ySampling != 1;
}

bool has_plain_zip_blocks(const Imf::Header& header, const ExrPart& part) {
  for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel)
    if (is_subsampled(channel.channel())) return false;
  return !part.tiled &&
         (header.compression() == Imf::ZIP_COMPRESSION || header.compression() == Imf::ZIPS_COMPRESSION);
}

void read_zip_blocks(Imf::InputPart input, const ExrPart& part, std::span<const ExrTarget> targets) {
  const Imf::Header& header = input.header();
  RowCopier copier(part);
  for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel)
    copier.add(channel.name(), channel.channel().type, targets);

  const Bands bands(part, header.compression() == Imf::ZIP_COMPRESSION ? 16 : 1);
  std::vector<ByteView> blocks(bands.count);
  for (int band = 0; band < bands.count; ++band) {
    // The stream is memory-mapped, so this points into the file's bytes and outlives the next call.
    const char* data = nullptr;
    int size = 0;
    input.rawPixelData(part.data_window.y + bands.top(band), data, size);
    blocks[band] = as_bytes({data, std::size_t(size)});
  }
  in_parallel(bands.count, bands.grain, [&](int begin, int end) {
    ExrZipReader zip;
    for (int band = begin; band < end; ++band) {
      const ByteView rows = zip.unpack(blocks[band], copier.row_bytes() * bands.rows_in(band));
      if (rows.empty())
        throw std::runtime_error(
            fmt::format("the EXR data is damaged at row {}", part.data_window.y + bands.top(band)));
      copier.copy(rows, bands.top(band));
    }
  });
}

Result<> read_through_library(ByteView file, const Imf::Header& header, const ExrPart& part,
                              std::span<const ExrTarget> targets) {
  RowCopier copier(part);
  for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel) {
    const auto wants = [&channel](const ExrTarget& target) { return target.channel == channel.name(); };
    if (std::none_of(targets.begin(), targets.end(), wants)) continue;
    if (is_subsampled(channel.channel()))
      return fail("the channel {} is subsampled, which is supported only for RY and BY", channel.name());
    copier.add(channel.name(), channel.channel().type, targets);
  }

  // A band is whole blocks or tiles, so that none is unpacked twice.
  const int block_rows = header.compression() == Imf::DWAB_COMPRESSION ? 256 : 32;
  const Bands bands(part, part.tiled ? int(header.tileDescription().ySize) : block_rows);
  in_parallel(bands.count, bands.grain, [&](int begin, int end) {
    MemoryStream stream(file);
    Imf::MultiPartInputFile reader(stream, no_threads, false);
    Imf::InputPart input(reader, targets.front().part);
    Bytes rows;
    for (int band = begin; band < end; ++band) {
      rows.resize(copier.row_bytes() * bands.rows_in(band));
      const Imath::V2i corner(part.data_window.x, part.data_window.y + bands.top(band));
      Imf::FrameBuffer buffer;
      for (const RowCopier::Plane& plane : copier.planes())
        buffer.insert(plane.target->channel,
                      Imf::Slice::Make(plane.type, &rows[plane.offset], corner, part.data_window.width,
                                       bands.rows_in(band), size_of(plane.type), copier.row_bytes()));
      input.setFrameBuffer(buffer);
      input.readPixels(corner.y, corner.y + bands.rows_in(band) - 1);
      copier.copy(rows, bands.top(band));
    }
  });
  return {};
}

}  // namespace

Result<> read_exr_channels(ByteView file, std::span<const ExrPart> parts,
                           std::span<const ExrTarget> targets) {
  return in_plain_words([&]() -> Result<> {
    MemoryStream stream(file);
    Imf::MultiPartInputFile reader(stream, no_threads, false);
    for (int index = 0; index < int(parts.size()); ++index) {
      std::vector<ExrTarget> wanted;
      std::copy_if(targets.begin(), targets.end(), std::back_inserter(wanted),
                   [index](const ExrTarget& target) { return target.part == index; });
      if (wanted.empty()) continue;
      if (!reader.partComplete(index)) return cut_off();
      if (has_plain_zip_blocks(reader.header(index), parts[index])) {
        read_zip_blocks({reader, index}, parts[index], wanted);
      } else {
        HALATION_TRY(read_through_library(file, reader.header(index), parts[index], wanted));
      }
    }
    return {};
  });
}

Result<> read_exr_luminance_chroma(ByteView file, const ExrPart& part, const std::string& layer,
                                   Image& rgba) {
  return in_plain_words([&]() -> Result<> {
    MemoryStream stream(file);
    Imf::RgbaInputFile reader(stream, layer, no_threads);
    const Window &data = part.data_window, &display = part.display_window, visible = visible_data(part);
    std::vector<Imf::Rgba> row(data.width);
    reader.setFrameBuffer(Imf::ComputeBasePointer(row.data(), {data.x, 0}, 0), 1, 0);
    for (int y = data.y + visible.y; y < data.y + visible.y + visible.height; ++y) {
      reader.readPixels(y);
      std::memcpy(rgba.row<std::byte>(y - display.y) + sizeof(Imf::Rgba) * (data.x + visible.x - display.x),
                  &row[visible.x], sizeof(Imf::Rgba) * visible.width);
    }
    return {};
  });
}

}  // namespace halation::io
