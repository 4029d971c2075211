#include "post/lut/tables.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/half.hpp"

namespace halation::post {
namespace {

Result<> check_table(std::string_view key, const Lut::Table& table, std::string_view part, int axes) {
  if (table.size == 0) return {};
  if (table.size < 2) return fail("{}'s {} has size {}; it must be at least 2", key, part, table.size);
  if (const double needed = std::pow(table.size, axes); double(table.entries.size()) != needed)
    return fail("{}'s {} has {} entries, but its size of {} needs {}", key, part, table.entries.size(),
                table.size, needed);
  for (int c = 0; c < 3; ++c)
    if (const float span = table.domain_max[c] - table.domain_min[c]; !std::isfinite(span) || span < 1e-20f)
      return fail("{}'s {} has the domain {} to {}; it must be finite and rise", key, part,
                  table.domain_min[c], table.domain_max[c]);
  return {};
}

Result<> check(std::string_view key, const Lut& lut) {
  if (lut.curves.size == 0 && lut.cube.size == 0)
    return fail("{} has neither curves nor a cube; give it one, or clear it", key);
  HALATION_TRY(check_table(key, lut.curves, "1D table", 1));
  return check_table(key, lut.cube, "3D table", 3);
}

// Ends each row of curves with the next row's first entry.
void overlap_rows(std::vector<float>& texels, std::ptrdiff_t rows) {
  for (std::ptrdiff_t row = rows - 1; row > 0; --row) {
    const auto start = texels.begin() + 4 * row * lut_curve_row, end = start + 4 * (lut_curve_row + 1);
    std::copy_backward(start, end, end + 4 * row);
  }
}

// Entries are sanitised as pixels are.
graph::Resource upload(graph::FrameGraph& graph, const graph::TexturePool::Key& key, const Lut::Table& table,
                       const gpu::TextureDesc& desc) {
  if (table.size == 0) return {};
  return graph.cached(key, desc, [&](gpu::TextureId texture) {
    std::vector<float> texels(std::size_t(4) * desc.size.width * desc.size.height * desc.layers);
    for (std::size_t i = 0; i < table.entries.size(); ++i)
      std::transform(table.entries[i].begin(), table.entries[i].end(), &texels[4 * i], [](float value) {
        return std::isnan(value) ? 0 : std::clamp(value, -half_max, half_max);
      });
    if (desc.kind != gpu::TextureKind::volume) overlap_rows(texels, desc.size.height);
    if (desc.format == gpu::Format::rgba32f) return graph.device().write_texture(texture, {texels.data()});
    std::vector<std::uint16_t> halves(texels.size());
    std::transform(texels.begin(), texels.end(), halves.begin(), float_to_half);
    graph.device().write_texture(texture, {halves.data()});
  });
}

LutTableParams params_of(const Lut::Table& table) {
  LutTableParams params{.last = float(table.size - 1), .domain_min = table.domain_min};
  for (int c = 0; c < 3; ++c) params.scale[c] = params.last / (table.domain_max[c] - table.domain_min[c]);
  return params;
}

}  // namespace

LutTextures upload_lut(graph::FrameGraph& graph, const std::string& key,
                       const std::shared_ptr<const Lut>& lut, gpu::Format cube_format) {
  if (const auto valid = check(key, *lut); !valid) {
    graph.fail(valid.error());
    return {};
  }
  const int size = lut->cube.size, rows = (lut->curves.size + lut_curve_row - 2) / lut_curve_row;
  return {
      upload(graph, {key + " curves", lut}, lut->curves, {{lut_curve_row + 1, rows}, gpu::Format::rgba32f}),
      upload(graph, {key, lut}, lut->cube, {{size, size}, cube_format, gpu::TextureKind::volume, size}),
      {params_of(lut->curves), params_of(lut->cube)}};
}

}  // namespace halation::post
