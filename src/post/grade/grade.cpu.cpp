// The grading controls' kernel.
#include "post/cpu/kernels.hpp"

#include "post/grade/grade.hpp"

HALATION_KERNELS_BEGIN

HWY_INLINE Vec3 rgb(const post::GradeParams::Vector& vector) {
  return {vector[0], vector[1], vector[2]};
}

HWY_INLINE Float power(Float base, float exponent) {
  if (exponent == 1) return base;
  const Float size = exp2(min(log2(max(abs(base), 1e-30f)) * exponent, 80.0f));
  return where(base > 0.0f, size) - where(base < 0.0f, size);
}

Step grade(Call& call) {
  return change_colors([p = call.params<post::GradeParams>()](Vec3 color) {
    const auto curved = [&](int c) { return power(dot(color, rgb(p.mixing[c])), p.power[c]); };
    return Vec3(curved(0), curved(1), curved(2)) * rgb(p.slope) + rgb(p.offset);
  });
}

HALATION_KERNELS_END({"grade", grade})
