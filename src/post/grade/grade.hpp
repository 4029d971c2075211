// What the grading stage is given.
#pragma once

#include <array>

namespace halation::post {

// Mirrors Grade in grade.glsl. The fourth number of each vector is unused.
struct GradeParams {
  using Vector = std::array<float, 4>;

  std::array<Vector, 3> mixing;  // Rows: white balance, then saturation.
  Vector power;                  // Contrast and gamma together.
  Vector slope;
  Vector offset;
};

}  // namespace halation::post
