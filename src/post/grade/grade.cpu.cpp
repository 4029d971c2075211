// The grading controls' kernel.
#include "post/cpu/kernels.hpp"

#include "post/grade/grade.hpp"

HALATION_KERNELS_BEGIN

HWY_INLINE Vec3 rgb(const post::GradeParams::Vector& vector) {
  return {vector[0], vector[1], vector[2]};
}

HWY_INLINE Float power(Float base, float exponent) {
  if (exponent == 1) return clamp(base, -1e8f, 1e8f);
  const Float size = safe_pow(min(abs(base), 1e8f), exponent);
  return where(base > 0.0f, size) - where(base < 0.0f, size);
}

Step grade(Call& call) {
  return change_colors([p = call.params<post::GradeParams>()](Vec3 color) {
    const Vec3 balanced{dot(color, rgb(p.white_balance[0])), dot(color, rgb(p.white_balance[1])),
                        dot(color, rgb(p.white_balance[2]))};
    Vec3 value = 0.18f * each(balanced, [&](Float x) { return power(x, p.contrast); });
    value = mix(Vec3(luminance(value)), value, p.saturation) * rgb(p.slope) + rgb(p.offset);
    return Vec3(power(value.r, p.power[0]), power(value.g, p.power[1]), power(value.b, p.power[2]));
  });
}

HALATION_KERNELS_END({"grade", grade})
