// Shapes against their closed forms, and the making of normals and tangents.
#include <halation/shapes.hpp>

#include <map>
#include <numbers>

#include "scene/near.hpp"
#include "support/results.hpp"

namespace halation::shapes {
namespace {

using test::near;

constexpr float pi = std::numbers::pi_v<float>;

// Checks that the surface is closed, and that it and its normals face outwards.
void expect_solid(const Primitive& shape, float volume) {
  ASSERT_OK(validate(shape));
  double sum = 0;
  std::map<std::array<float, 6>, int> edges;
  for (std::size_t i = 0; i < shape.indices.size(); i += 3) {
    const auto corner = [&](int j) { return shape.positions[shape.indices[i + j % 3]]; };
    const glm::vec3 face = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
    sum += glm::dot(corner(0), face) / 6;
    for (int j = 0; j < 3; ++j) {
      ASSERT_GT(glm::dot(shape.normals[shape.indices[i + j]], glm::normalize(face)), 0.97f);
      const glm::vec3 a = corner(j);
      const glm::vec3 b = corner(j + 1);
      ++edges[{a.x, a.y, a.z, b.x, b.y, b.z}];
      --edges[{b.x, b.y, b.z, a.x, a.y, a.z}];
    }
  }
  EXPECT_EQ(std::count_if(edges.begin(), edges.end(), [](const auto& edge) { return edge.second != 0; }), 0);
  EXPECT_NEAR(sum / volume, 1, 0.01);
}

TEST(Shapes, AreClosedWithTheRightVolume) {
  expect_solid(box({1, 2, 3}), 6);
  expect_solid(rounded_box(glm::vec3(3), 1, 8), 1 + 6 + 3 * pi + 4 * pi / 3);
  expect_solid(rounded_box(glm::vec3(2), 5, 8), 4 * pi / 3);
  expect_solid(sphere(2, 64), 32 * pi / 3);
  expect_solid(cylinder(1, 3, 64), 3 * pi);
  expect_solid(cone(1, 0, 3, 64), pi);
  expect_solid(capsule(1, 5, 64), 3 * pi + 4 * pi / 3);
  expect_solid(torus(3, 1, 64, 48), 6 * pi * pi);
  expect_solid(lathe({{0, -1}, {1, 0}, {1, 0}, {0, 1}}, 64), 2 * pi / 3);
}

TEST(Shapes, ShowTexturesUnmirrored) {
  for (Primitive shape :
       {plane({1, 2}, 3), box({1, 2, 3}), rounded_box(glm::vec3(1), 0.2f), sphere(1), torus(2, 1)}) {
    ASSERT_OK(generate_tangents(shape));
    for (const glm::vec4& tangent : shape.tangents) ASSERT_EQ(tangent.w, 1);
  }
}

TEST(Append, KeepsAMirroredAndStretchedPartFacingOut) {
  Primitive whole = box(glm::vec3(1));
  append(whole, sphere(1, 64),
         {.transform = {.translation = {5, 0, 0}, .scale = {-2, 1, 1}}, .color = {1, 0, 0, 1}, .joint = 3});
  expect_solid(whole, 1 + 8 * pi / 3);
  EXPECT_TRUE(whole.colors.front() == glm::vec4(1) && whole.colors.back() == glm::vec4(1, 0, 0, 1));
  EXPECT_EQ(whole.joints.front().x, 0);
  EXPECT_EQ(whole.joints.back().x, 3);
}

TEST(Normals, AreSharpOnlyBeyondTheCrease) {
  Primitive cube = box(glm::vec3(2));
  ASSERT_OK(generate_normals(cube, 2));
  for (std::size_t i = 0; i < cube.positions.size(); ++i)
    EXPECT_TRUE(near(cube.normals[i], glm::normalize(cube.positions[i])));
  ASSERT_OK(generate_normals(cube, 1));
  expect_solid(cube, 8);

  Primitive ball = sphere(1, 8);
  ASSERT_OK(generate_normals(ball));
  for (std::size_t i = 0; i < ball.indices.size(); i += 3)
    EXPECT_TRUE(near(ball.normals[ball.indices[i]], ball.normals[ball.indices[i + 2]]));
  ball.indices[0] = 9999;
  EXPECT_TRUE(test::failed_with(generate_normals(ball), {"9999"}));
}

TEST(Normals, FollowMorphTargets) {
  Primitive tilted{.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}},
                   .indices = {0, 1, 2},
                   .morph_targets = {{.positions = {{0, 0, 0}, {0, 0, 0}, {0, -1, -1}}}}};
  ASSERT_OK(generate_normals(tilted));
  EXPECT_TRUE(near(tilted.normals[0] + tilted.morph_targets[0].normals[0], {0, 1, 0}));
}

TEST(Tangents, SplitAtAMirrorSeam) {
  Primitive wings{.positions = {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {-1, 0, 0}},
                  .normals = std::vector(4, glm::vec3(0, 0, 1)),
                  .uvs = {{0, 1}, {0, 0}, {1, 1}, {1, 1}},
                  .indices = {0, 2, 1, 0, 1, 3}};
  ASSERT_OK(generate_tangents(wings));
  for (int corner = 0; corner < 6; ++corner)
    EXPECT_TRUE(wings.tangents[wings.indices[corner]] == glm::vec4(1, 0, 0, 1) * (corner < 3 ? 1.0f : -1.0f));
  EXPECT_TRUE(test::failed_with(generate_tangents(wings, 1), {"UV set 1"}));
}

}  // namespace
}  // namespace halation::shapes
