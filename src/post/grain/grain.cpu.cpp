// Film grain's kernel.
#include "post/cpu/kernels.hpp"

#include "post/grain/grain.hpp"

HALATION_KERNELS_BEGIN

constexpr unsigned across = 0x9e3779b1u, down = 0x85ebca77u, later = 0xc2b2ae3du;

HWY_INLINE Float noise(Int seed) {
  seed = (seed ^ shift_right<16>(seed)) * 0x7feb352d;
  seed = (seed ^ shift_right<15>(seed)) * int(0x846ca68bu);
  seed = seed ^ shift_right<16>(seed);
  return to_float(shift_right<16>(seed) - (seed & 0xffff)) * (2.4494897f /* root 6 */ / 65536);
}

HWY_INLINE Float value_noise(Vec2 place, int frame) {
  const Vec2 after{fract(place.x), fract(place.y)}, before = 1.0f - after;
  const Int seed =
      floor_to_int(place.x) * int(across) + floor_to_int(place.y) * int(down) + int(frame * later);
  const auto row = [&](Int first) { return before.x * noise(first) + after.x * noise(first + int(across)); };
  const Vec2 squares = before * before + after * after;
  return (before.y * row(seed) + after.y * row(seed + int(down))) / sqrt(squares.x * squares.y);
}

Step grain(Call& call) {
  const auto p = call.params<post::GrainParams>();
  return change_pixels<Vec3>([p, frame = call.block<post::FrameBlock>("Frame").index](Vec3 color, Pixels at) {
    const Float value = p.cells_per_pixel == 1
                            ? noise(at.columns() * int(across) + int(at.y * down + frame * later))
                            : value_noise((at.centres() - 0.5f) * p.cells_per_pixel, frame);
    const Float level = saturate(luminance(color));
    return color + value * (4 * p.deviation) * level * (1.0f - level);
  });
}

HALATION_KERNELS_END({"grain", grain})
