// The look-up tables' kernels.
#include "post/cpu/kernels.hpp"

#include "post/lut/lut.hpp"

HALATION_KERNELS_BEGIN

// Along each axis: the entry before a colour, and how far the colour is toward the next.
struct Place {
  Vec3 cell, fraction;
};

HWY_INLINE Place place_of(Vec3 color, const post::LutTableParams& table) {
  const Vec3 place = each((color - table.domain_min) * table.scale,
                          [&](Float x) { return where(x > 0.0f, min(x, table.last)); });
  const Vec3 cell = each(min(place, table.last - 1), [](Float x) { return floor(x); });
  return {cell, place - cell};
}

Step through_curves(const Planes& curves, const post::LutTableParams& table) {
  if (!curves) return {};
  return change_colors([=](Vec3 color) {
    const Place place = place_of(color, table);
    const auto curve = [&](int channel, Float cell, Float fraction) {
      const Int index = round_to_int(cell), row = floor_to_int(cell * (1.0f / post::lut_curve_row));
      const Vec3 run =
          gather_quads(curves.row(0, channel), index + row * (curves.row_step - post::lut_curve_row)).rgb;
      return mix(run.r, run.g, fraction);
    };
    return Vec3(curve(0, place.cell.r, place.fraction.r), curve(1, place.cell.g, place.fraction.g),
                curve(2, place.cell.b, place.fraction.b));
  });
}

// The cube, and the steps between its entries along each axis.
struct Cube {
  explicit Cube(const Planes& entries)
      : planes(entries), green(entries.row_step), blue(green * green / red) {}

  HWY_INLINE Int index(Vec3 cell) const {
    return round_to_int(cell.r) * red + round_to_int(cell.g) * green + round_to_int(cell.b) * blue;
  }
  HWY_INLINE Vec3 at(Int index) const { return gather_quads(planes.first, index).rgb; }

  Planes planes;
  int red = 4, green, blue;
};

HWY_INLINE Vec3 trilinear(const Cube& cube, Place place) {
  const Vec3 f = place.fraction;
  const auto line = [&](Int first) { return mix(cube.at(first), cube.at(first + cube.red), f.r); };
  const auto face = [&](Int first) { return mix(line(first), line(first + cube.green), f.g); };
  return mix(face(cube.index(place.cell)), face(cube.index(place.cell) + cube.blue), f.b);
}

// Walks from the cell's darkest corner to its brightest, along the axes in order of their fractions.
HWY_INLINE Vec3 tetrahedral(const Cube& cube, Place place) {
  const Vec3 f = place.fraction;
  const Float most = max_channel(f), least = min_channel(f), middle = f.r + f.g + f.b - most - least;
  const auto axis_of = [&](Float fraction) {
    return select(equal(f.r, fraction), cube.red, select(equal(f.g, fraction), Int(cube.green), cube.blue));
  };
  const Int darkest = cube.index(place.cell), brightest = darkest + (cube.red + cube.green + cube.blue);
  return (1.0f - most) * cube.at(darkest) + (most - middle) * cube.at(darkest + axis_of(most)) +
         (middle - least) * cube.at(brightest - axis_of(least)) + least * cube.at(brightest);
}

template <Vec3 (*Interpolate)(const Cube&, Place)>
Step through_cube(const Planes& entries, const post::LutTableParams& table) {
  if (!entries) return {};
  return change_colors(
      [table, cube = Cube(entries)](Vec3 color) { return Interpolate(cube, place_of(color, table)); });
}

Step lut(Call& call) {
  const auto p = call.params<post::LutParams>();
  const auto cube = call.get(post::lut_filters) ? through_cube<trilinear> : through_cube<tetrahedral>;
  return in_turn(
      {through_curves(call.planes("lut_curves"), p.curves), cube(call.planes("lut_cube"), p.cube)});
}

HWY_INLINE Float rrt_saturation(Vec3 color) {
  const Float most = max_channel(color);
  return (max(most, 1e-10f) - max(min_channel(color), 1e-10f)) / max(most, 0.01f);
}

// The angle of (x, y), where neither is negative, to 1e-5: Hastings's arctangent, about 45 degrees.
HWY_INLINE Float first_quadrant_angle(Float x, Float y) {
  const Float t = (y - x) / (y + x);
  return 0.78539816f + t * polynomial(t * t, 0.9998660f, -0.3302995f, 0.1801410f, -0.0851330f, 0.0208351f);
}

HWY_INLINE Vec3 rrt_glow(Vec3 color) {
  const Vec3 spread = color - Vec3(color.g, color.b, color.r);
  const Float luma = (color.r + color.g + color.b + 1.75f * sqrt(0.5f * dot(spread, spread))) * (1 / 3.0f);
  const Float ramp = clamp((rrt_saturation(color) - 0.4f) * 2.5f, -1.0f, 1.0f);
  const Float sigmoid = 0.5f + ramp - 0.5f * ramp * abs(ramp);
  return color * (1.0f + rrt_glow_gain * sigmoid * saturate(rrt_glow_mid / max(luma, 1e-6f) - 0.5f));
}

HWY_INLINE Vec3 rrt_red_modifier(Vec3 color) {
  const Float redness = 2.0f * color.r - color.g - color.b;
  const Float knot =
      first_quadrant_angle(max(redness, 1e-10f), 1.7320508f * abs(color.g - color.b)) * rrt_knots_per_radian;
  const Float wide = max(2.0f - knot, 0.0f), narrow = max(1.0f - knot, 0.0f);
  const Float weight = where(redness > 0.0f, 0.25f * wide * wide * wide - narrow * narrow * narrow);
  color.r += weight * rrt_saturation(color) * (rrt_red_pivot - color.r) * (1 - rrt_red_scale);
  return color;
}

// In short steps, since a processor cannot overlap the vectors of one long chain of operations.
Step rrt_before_tone_scale() {
  return in_turn({change_colors([](Vec3 color) { return rrt_glow(color); }),
                  change_colors([](Vec3 color) { return rrt_red_modifier(color); }),
                  change_colors([](Vec3 color) {
                    return max(max(color, 0.0f) * rrt_ap0_to_ap1, 0.0f) * rrt_desaturation;
                  })});
}

Step tonemap_lut(Call& call) {
  const auto p = call.params<post::TonemapLutParams>();
  const Mat3 matrix{p.matrix.row(0), p.matrix.row(1), p.matrix.row(2)};
  const Step before = in_turn({change_colors([matrix](Vec3 color) { return color * matrix; }),
                               call.get(post::tonemap_lut_aces) ? rrt_before_tone_scale() : Step(),
                               change_colors([](Vec3 color) {
                                 return each(color, [](Float x) {
                                   const Float size = log2(1.0f + view_log_gain * abs(x));
                                   return select(x < 0.0f, -size, size);
                                 });
                               })});
  const Step after = change_colors(
      [exponent = p.exponent](Vec3 color) { return srgb_to_linear(safe_pow(color, Vec3(exponent))); });
  return in_turn({call.get(post::tonemap_lut_is_baked) ? before : Step(),
                  through_curves(call.planes("tonemap_lut_curves"), p.tables.curves),
                  through_cube<tetrahedral>(call.planes("tonemap_lut_cube"), p.tables.cube),
                  call.get(post::tonemap_lut_gives_codes) ? after : Step()});
}

HALATION_KERNELS_END({"lut", lut}, {"tonemap_lut", tonemap_lut})
