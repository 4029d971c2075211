// Baking a view transform. A 3D table over log Rec. 709 is tens of codes off wherever a channel crosses zero
// at the edge of the gamut. Three things keep this one within two:
//
// - Its axes are the primaries in which the view applies its tone curve, so clamps lie along its planes.
// - It holds display-linear colour, unclamped, so the display's steep curve comes after interpolation.
// - Between two entries the shaper follows the view's own grey response. Interpolation is then exact for a
//   curve on each channel followed by any matrix, which is most of a view.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "core/color.hpp"
#include "core/error.hpp"
#include "core/half.hpp"
#include "io/image/parallel.hpp"
#include "io/ocio/bake.hpp"
#include "post/lut/lut.hpp"

namespace halation::io {
namespace {

constexpr int shaper_size = 4096;
constexpr int probe_count = 8192;
constexpr float tolerance_in_codes = 2;

float to_log(float light) {
  return std::copysign(std::log2(1 + glsl::view_log_gain * std::abs(light)), light);
}

float from_log(float stops) {
  return std::copysign((std::exp2(std::abs(stops)) - 1) / glsl::view_log_gain, stops);
}

std::vector<Rgb> applied(const ColorFunction& function, std::vector<Rgb> colors) {
  in_parallel(int(colors.size()), 4096,
              [&](int begin, int end) { function(std::span(colors).subspan(begin, end - begin)); });
  return colors;
}

ColorMatrix product(const ColorFunction& second, const ColorMatrix& first) {
  std::vector<Rgb> columns(3);
  for (int i = 0; i < 9; ++i) columns[i % 3][i / 3] = first[i / 3][i % 3];
  second(columns);
  ColorMatrix rows{};
  for (int i = 0; i < 9; ++i) rows[i / 3][i % 3] = columns[i % 3][i / 3];
  return rows;
}

/// A view transform, cut where the chain's own steps end and the tables begin.
struct SplitView {
  Lut::View view;
  ColorFunction before;  ///< Rec. 709 to what the tables take.
  ColorFunction tables;
};

/// The matrix to the primaries of the first curve or cube, or else of the last clamp before that.
ColorMatrix tone_primaries(const OcioTransform& transform) {
  ColorMatrix so_far = Lut::View{}.matrix;
  std::optional<ColorMatrix> clamped;
  for (std::size_t i = 0; i < transform.steps.size(); ++i) {
    const Kind kind = transform.steps[i].kind;
    if (kind == Kind::curve || kind == Kind::cube) break;
    if (kind == Kind::matrix) so_far = product(transform.part(i, i + 1), so_far);
    if (kind == Kind::clamp) clamped = so_far;
  }
  const ColorMatrix matrix = clamped.value_or(so_far);
  const Rgb sums = transformed(inverse(matrix), {1, 2, 3});
  return std::abs(sums[0]) + std::abs(sums[1]) + std::abs(sums[2]) < 1e3f ? matrix : Lut::View{}.matrix;
}

bool keeps_black(const ColorFunction& curve) {
  return std::ranges::max(applied(curve, {{-1, -1e-3f, 0}}).front()) < 1e-3f;
}

/// PQ is too steep near black for a table to follow its clamp at 0. The chain's encoding clamps anyway, so
/// the tables hold the light that `curve` would have dropped.
void decode_unclamped_pq(const ColorFunction& curve, std::span<Rgb> colors) {
  std::vector<Rgb> below(colors.size());
  for (std::size_t i = 0; i < 3 * colors.size(); ++i)
    below[i / 3][i % 3] = std::max(-colors[i / 3][i % 3], 0.0f);
  curve(colors);
  curve(below);
  for (std::size_t i = 0; i < colors.size(); ++i) {
    const Rgb dropped = decode(Transfer::pq, below[i]);
    colors[i] = decode(Transfer::pq, colors[i]);
    for (int c = 0; c < 3; ++c) colors[i][c] -= dropped[c];
  }
}

SplitView split(const OcioTransform& transform, Transfer display) {
  const auto& steps = transform.steps;
  SplitView result;
  std::size_t first = 0, end = steps.size();
  if (end > 0 && steps.back().gamma > 0 && display == Transfer::srgb) result.view.gamma = steps[--end].gamma;

  constexpr std::array rrt{Kind::aces_glow, Kind::aces_red_modifier, Kind::clamp, Kind::matrix, Kind::clamp,
                           Kind::matrix};
  const std::size_t lead = end > 0 && steps[0].kind == Kind::matrix;
  result.view.aces_rrt =
      end >= lead + rrt.size() && std::equal(rrt.begin(), rrt.end(), steps.begin() + int(lead),
                                             [](Kind kind, const auto& step) { return kind == step.kind; });
  ColorMatrix undo = result.view.matrix;
  if (result.view.aces_rrt) {
    first = lead + rrt.size();
    result.view.matrix = product(transform.part(0, lead), result.view.matrix);
    result.before = transform.part(0, first);
  } else {
    result.view.matrix = tone_primaries(transform);
    undo = inverse(result.view.matrix);
    result.before = [matrix = result.view.matrix](std::span<Rgb> colors) {
      for (Rgb& color : colors) color = transformed(matrix, color);
    };
    // Undoing a matrix only to apply it again would leak bright channels into black ones.
    if (lead > 0 && product(transform.part(0, 1), Lut::View{}.matrix) == result.view.matrix) {
      first = 1;
      undo = Lut::View{}.matrix;
    }
  }
  ColorFunction decoding = [display, decodes = result.view.gamma == 0](std::span<Rgb> colors) {
    for (Rgb& color : colors) color = decodes ? decode(display, color) : color;
  };
  if (display == Transfer::pq && end > first && steps[end - 1].kind == Kind::curve &&
      keeps_black(transform.part(end - 1, end))) {
    decoding = std::bind_front(decode_unclamped_pq, transform.part(end - 1, end));
    --end;
  }
  result.tables = [undo, decoding, rest = transform.part(first, end)](std::span<Rgb> colors) {
    for (Rgb& color : colors) color = transformed(undo, color);
    rest(colors);
    decoding(colors);
    for (Rgb& color : colors)
      for (float& value : color) value = std::isnan(value) ? 0 : std::clamp(value, -half_max, half_max);
  };
  return result;
}

/// `count` levels above 0, spaced by a density that is given at some stops.
std::vector<float> spread_levels(int count, std::initializer_list<std::array<float, 2>> density) {
  constexpr float step = 1 / 64.0f;
  std::vector<float> sums{0};
  for (const auto* point = density.begin() + 1; point != density.end(); ++point)
    for (int i = 0, steps = int((point[0][0] - point[-1][0]) / step); i < steps; ++i)
      sums.push_back(sums.back() + std::lerp(point[-1][1], point[0][1], (float(i) + 0.5f) / float(steps)));
  std::vector<float> levels;
  for (int i = 1; i <= count; ++i) {
    const auto place = std::lower_bound(sums.begin(), sums.end() - 1, sums.back() * float(i) / float(count));
    levels.push_back(std::exp2(density.begin()[0][0] + step * float(place - sums.begin())));
  }
  return levels;
}

/// The light at each entry along an axis, ascending.
std::vector<float> axis_levels(int size, bool has_negatives) {
  std::vector<float> levels =
      spread_levels(has_negatives ? size / 5 : 0, {{-9, 0}, {-6, 1}, {3, 1}, {7, 0.4f}, {10, 0.1f}});
  std::reverse(levels.begin(), levels.end());
  for (float& level : levels) level = -level;
  levels.push_back(0);
  for (const float level : spread_levels(
           size - int(levels.size()),
           {{-14, 0}, {-10, 0.3f}, {-7, 0.7f}, {-3, 1}, {4, 1}, {7, 0.7f}, {12, 0.2f}, {16, 0.02f}}))
    levels.push_back(level);
  return levels;
}

/// Curves whose entries hold the grey that each stands for.
Lut::Table grey_curves(float least, float most, int size) {
  const float low = to_log(least), high = to_log(most);
  Lut::Table curves{.size = size, .domain_min = {low, low, low}, .domain_max = {high, high, high}};
  for (int i = 0; i < size; ++i)
    curves.entries.emplace_back().fill(from_log(std::lerp(low, high, float(i) / float(size - 1))));
  return curves;
}

Lut::Table make_shaper(const std::vector<float>& levels, const ColorFunction& tables) {
  Lut::Table shaper = grey_curves(levels.front(), levels.back(), shaper_size);
  std::vector<Rgb> greys;
  greys.reserve(levels.size());
  for (const float level : levels) greys.push_back({level, level, level});
  const std::vector<Rgb> at_levels = applied(tables, greys), responses = applied(tables, shaper.entries);
  const auto falls = [](const Rgb& a, const Rgb& b) { return b[1] < a[1] - 0.01f * std::abs(a[1]) - 1e-4f; };
  const bool rises = std::adjacent_find(at_levels.begin(), at_levels.end(), falls) == at_levels.end();
  for (int i = 0; i < shaper_size; ++i) {
    const float light = shaper.entries[i][0];
    const auto cell = std::upper_bound(levels.begin() + 1, levels.end() - 1, light) - levels.begin() - 1;
    const float low = at_levels[cell][1], rise = at_levels[cell + 1][1] - low;
    const auto share_by = [&](auto scale) {
      return (scale(light) - scale(levels[cell])) / (scale(levels[cell + 1]) - scale(levels[cell]));
    };
    const float share = rises && rise > 1e-3f * std::abs(low) + 1e-9f ? (responses[i][1] - low) / rise
                        : light > 0                                   ? share_by(to_log)
                                                                      : share_by(std::identity());
    shaper.entries[i].fill((float(cell) + std::clamp(share, 0.0f, 1.0f)) / float(levels.size() - 1));
  }
  return shaper;
}

Lut make_tables(const SplitView& parts, int size, bool has_negatives) {
  if (size == 0) {
    Lut::Table curves = grey_curves(-half_max, half_max, 4 * shaper_size + 1);
    curves.entries = applied(parts.tables, std::move(curves.entries));
    return {curves, {}, parts.view};
  }
  const std::vector<float> levels = axis_levels(size, has_negatives);
  std::vector<Rgb> grid;
  grid.reserve(std::size_t(size) * size * size);
  for (const float blue : levels)
    for (const float green : levels)
      for (const float red : levels) grid.push_back({red, green, blue});
  return {make_shaper(levels, parts.tables),
          {.size = size, .entries = applied(parts.tables, std::move(grid))},
          parts.view};
}

/// As the chain reads the tables.
Rgb look_up(const Lut& lut, Rgb color) {
  const auto split_place = [](float share, int size) {
    const float place = std::clamp(share, 0.0f, 1.0f) * float(size - 1);
    const int cell = std::min(int(place), size - 2);
    return std::pair{cell, place - float(cell)};
  };
  const Lut::Table &curves = lut.curves, &cube = lut.cube;
  for (int c = 0; c < 3; ++c) {
    const auto [cell, share] =
        split_place((to_log(color[c]) - curves.domain_min[c]) / (curves.domain_max[c] - curves.domain_min[c]),
                    curves.size);
    color[c] = std::lerp(curves.entries[cell][c], curves.entries[cell + 1][c], share);
  }
  if (cube.size == 0) return color;

  std::array<std::pair<float, int>, 3> moves;  // Along each axis: the share, and the step between entries.
  int index = 0;
  for (int c = 0, step = 1; c < 3; ++c, step *= cube.size) {
    const auto [cell, share] = split_place(color[c], cube.size);
    index += cell * step;
    moves[c] = {share, step};
  }
  std::sort(moves.rbegin(), moves.rend());
  color = cube.entries[index];
  for (const auto& [share, step] : moves) {
    for (int c = 0; c < 3; ++c) color[c] += share * (cube.entries[index + step][c] - cube.entries[index][c]);
    index += step;
  }
  return color;
}

/// Colours over 14 stops: half with channels of like size, some of them negative, and half far apart.
std::vector<Rgb> probe_colors() {
  std::minstd_rand random;  // NOLINT(bugprone-random-generator-seed): the same LUT each time
  const auto between = [&random](float low, float high) {
    return std::lerp(low, high, float(random() >> 7) * 0x1p-24f);
  };
  std::vector<Rgb> colors(probe_count);
  for (int i = 0; i < probe_count; ++i) {
    const float level = std::exp2(between(-7, 7));
    for (float& value : colors[i]) value = level * (i % 2 ? between(-0.3f, 1) : std::exp2(between(-8, 0)));
  }
  return colors;
}

/// The share of values that are further apart than `codes`.
float share_apart(const std::vector<Rgb>& a, const std::vector<Rgb>& b, float gamma, Transfer display,
                  float codes) {
  int count = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const Rgb first = gamma > 0 ? a[i] : encode(display, a[i]),
              second = gamma > 0 ? b[i] : encode(display, b[i]);
    const auto code = [gamma](float value) {
      return 255 * std::pow(std::clamp(value, 0.0f, 1.0f), gamma > 0 ? 1 / gamma : 1);
    };
    for (int c = 0; c < 3; ++c) count += std::abs(code(first[c]) - code(second[c])) > codes;
  }
  return float(count) / float(3 * a.size());
}

}  // namespace

Lut bake_view(const OcioTransform& transform, Transfer display, const WarningHandler& on_warning) {
  const SplitView parts = split(transform, display);
  const std::vector<Rgb> probes = applied(parts.before, probe_colors()),
                         exact = applied(parts.tables, probes);
  std::vector<Rgb> results = probes;
  for (Rgb& color : results)
    for (float& value : color) value = std::max(value, 0.0f);
  const bool has_negatives = results != probes && share_apart(applied(parts.tables, results), exact,
                                                              parts.view.gamma, display, 0.1f) > 0;

  Lut lut;
  float share_off = 0;
  // Size 0 is curves alone, for a view that does not mix channels.
  for (const int size : {0, 33, 65, 97, 129}) {
    if (size == 0 && parts.view.aces_rrt) continue;
    lut = make_tables(parts, size, has_negatives);
    std::transform(probes.begin(), probes.end(), results.begin(),
                   [&lut](const Rgb& color) { return look_up(lut, color); });
    share_off =
        share_apart(results, exact, parts.view.gamma, display, size == 0 ? 0.25f : tolerance_in_codes);
    if (share_off <= (size < 97 ? 1e-4f : 1e-3f)) break;
  }
  if (share_off > 1e-3f)
    warn(on_warning,
         {fmt::format("the view transform is baked into a LUT, in which {:.1f}% of saturated test colours' "
                      "values are over 2 codes off",
                      100 * share_off)});
  return lut;
}

}  // namespace halation::io
