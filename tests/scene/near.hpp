// Comparing vectors in tests.
#pragma once

#include <gtest/gtest.h>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

namespace halation::test {

inline testing::AssertionResult near(const glm::vec3& got, const glm::vec3& wanted, float tolerance = 1e-5f) {
  if (glm::distance(got, wanted) <= tolerance) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "(" << got.x << ", " << got.y << ", " << got.z << ") is not ("
                                     << wanted.x << ", " << wanted.y << ", " << wanted.z << ")";
}

}  // namespace halation::test
