// What the grading stage is given.
#pragma once

#include <array>

namespace halation::post {

// Mirrors Grade in grade.glsl. The fourth number of each vector is unused.
struct GradeParams {
  using Vector = std::array<float, 4>;

  std::array<Vector, 3> white_balance;  // Rows. It also divides by middle grey, the pivot of contrast.
  Vector slope;                         // Lift and gain together.
  Vector offset;
  Vector power;
  float contrast;
  float saturation;
};

}  // namespace halation::post
