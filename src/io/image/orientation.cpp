// EXIF's orientation tag (CIPA DC-008).
#include "io/image/orientation.hpp"

#include <cstring>

#include "io/image/bytes.hpp"
#include "io/image/parallel.hpp"

namespace halation::io {

int exif_orientation(ByteView exif) {
  constexpr std::string_view jpeg_prefix{"Exif\0\0", 6};
  constexpr std::uint32_t orientation_tag = 0x0112, long_type = 4;
  constexpr std::size_t entry_bytes = 12;
  if (has_text_at(exif, 0, jpeg_prefix)) exif = exif.subspan(jpeg_prefix.size());
  const Endian endian = has_text_at(exif, 0, "MM") ? Endian::big : Endian::little;
  if (integer_at(exif, 2, 2, endian) != 42) return 1;

  const std::size_t directory = integer_at(exif, 4, 4, endian);
  const std::size_t entries = integer_at(exif, directory, 2, endian);
  for (std::size_t i = 0; i < entries; ++i) {
    const std::size_t entry = directory + 2 + i * entry_bytes;
    if (integer_at(exif, entry, 2, endian) != orientation_tag) continue;
    const int size = integer_at(exif, entry + 2, 2, endian) == long_type ? 4 : 2;
    const std::uint32_t value = integer_at(exif, entry + 8, size, endian);
    return value >= 1 && value <= 8 ? int(value) : 1;
  }
  return 1;
}

Image upright(Image stored, int orientation) {
  if (orientation == 1) return stored;
  const bool swap = swaps_axes(orientation);
  const bool reverse_columns = orientation == 2 || orientation == 3 || orientation >= 7;
  const bool reverse_rows = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
  const int width = stored.width(), height = stored.height();
  const std::size_t size = stored.format().size();

  Image result(swap ? height : width, swap ? width : height, stored.format());
  in_parallel(result.height(), row_grain(result.width()), [&](int begin, int end) {
    for (int y = begin; y < end; ++y)
      for (int x = 0; x < result.width(); ++x) {
        const int column = swap ? y : x, row = swap ? x : y;
        const std::byte* from = stored.row<std::byte>(reverse_rows ? height - 1 - row : row);
        std::memcpy(result.row<std::byte>(y) + x * size,
                    from + (reverse_columns ? width - 1 - column : column) * size, size);
      }
  });
  return result;
}

}  // namespace halation::io
