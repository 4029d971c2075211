// Choosing a LUT's format: by content to read it, by extension to write it.
#include <algorithm>
#include <cmath>

#include "io/guarded.hpp"
#include "io/image/read.hpp"
#include "io/lut/formats.hpp"
#include "io/texture_file.hpp"

namespace halation::io {
namespace {

/// 64 bytes for each row of the largest table.
constexpr std::size_t max_lut_bytes = 1 << 30;

Result<> check_table(const Lut::Table& table, int dimensions, int limit) {
  if (table.size == 0 && table.entries.empty()) return {};
  if (table.size < 2 || table.size > limit)
    return fail("the {}D table's size is {}; it must be from 2 to {}", dimensions, table.size, limit);
  if (double(table.entries.size()) != std::pow(table.size, dimensions))
    return fail("the {}D table's size is {}, but it has {} entries", dimensions, table.size,
                table.entries.size());
  for (int c = 0; c < 3; ++c) {
    const auto finite = [c](const std::array<float, 3>& entry) { return std::isfinite(entry[c]); };
    if (!std::all_of(table.entries.begin(), table.entries.end(), finite))
      return fail("the {}D table holds values that are not finite", dimensions);
    if (!finite(table.domain_min) || !finite(table.domain_max) || table.domain_min[c] >= table.domain_max[c])
      return fail("the {}D table's domain must have its minimum below its maximum", dimensions);
  }
  return {};
}

Result<> check_lut(const Lut& lut) {
  if (lut.curves.size == 0 && lut.cube.size == 0) return fail("the LUT has no table");
  HALATION_TRY(check_table(lut.curves, 1, max_curve_size));
  HALATION_TRY(check_table(lut.cube, 3, max_cube_size));
  if (lut.curves.size > 0 && !has_one_range(lut.cube))
    return fail("behind a shaper, a 3D table can be stored only with one domain for all three channels");
  return {};
}

}  // namespace

Result<Lut> read_lut(const std::string& path) {
  const auto file = read_file(path, max_lut_bytes);
  if (!file) return file.error();
  if (!is_image(*file)) return guarded(path, [&] { return parse_cube(decode_text(*file)); });
  // The pixels are numbers in a table, which a colour tag must not change.
  const auto image = decode_texture(*file, path);
  if (!image) return image.error();
  return guarded(path, [&] { return lut_from_image(*image); });
}

Result<> write_lut(const std::string& path, const Lut& lut, const WriteLutOptions& options) {
  HALATION_TRY(guarded(path, [&] { return check_lut(lut); }));
  const std::string extension = extension_of(path);
  if (extension == ".cube") {
    const auto text = guarded(path, [&] { return Result<std::string>(format_cube(lut, options.title)); });
    return text ? write_text(path, *text) : text.error();
  }
  if (extension != ".png") return fail("{}: a LUT's name must end with .cube or .png", path);
  const auto image = guarded(path, [&] { return image_from_lut(lut, options.layout); });
  return image ? write_image(path, *image) : image.error();
}

}  // namespace halation::io
