// Merging one primitive into another.
#include <halation/shapes.hpp>

#include <glm/matrix.hpp>

#include <algorithm>

#include "scene/vectors.hpp"

namespace halation::shapes {
namespace {

void move_vertices(Primitive& part, const Transform& transform) {
  const glm::mat4 matrix = transform.matrix();
  const glm::mat3 linear(matrix);
  const float handedness = glm::determinant(linear) < 0 ? -1 : 1;
  // Cofactors turn normals as the inverse transpose does, and survive a scale of zero.
  const glm::mat3 turn_normal = glm::mat3(glm::cross(linear[1], linear[2]), glm::cross(linear[2], linear[0]),
                                          glm::cross(linear[0], linear[1])) *
                                handedness;
  const auto turn = [](const glm::mat3& by, const glm::vec3& v) { return unit_or(by * v, v); };

  for (MorphTarget& target : part.morph_targets) {
    for (glm::vec3& offset : target.positions) offset = linear * offset;
    for (std::size_t i = 0; i < target.normals.size(); ++i)
      target.normals[i] =
          turn(turn_normal, part.normals[i] + target.normals[i]) - turn(turn_normal, part.normals[i]);
    target.tangents.clear();
  }
  for (glm::vec3& position : part.positions) position = transform_point(matrix, position);
  for (glm::vec3& normal : part.normals) normal = turn(turn_normal, normal);
  for (glm::vec4& tangent : part.tangents)
    tangent = {turn(linear, glm::vec3(tangent)), tangent.w * handedness};
  if (handedness < 0) std::reverse(part.indices.begin(), part.indices.end());
}

void place(Primitive& part, const Placement& placement) {
  const std::size_t count = part.positions.size();
  move_vertices(part, placement.transform);
  if (placement.color != glm::vec4(1)) {
    part.colors.resize(count, glm::vec4(1));
    for (glm::vec4& color : part.colors) color *= placement.color;
  }
  if (placement.joint == no_index) return;
  part.joints.assign(count, glm::u16vec4(placement.joint, 0, 0, 0));
  part.weights.assign(count, {1, 0, 0, 0});
  part.joints2.clear();
  part.weights2.clear();
}

}  // namespace

void append(Primitive& whole, const Primitive& part, const Placement& placement) {
  if (part.positions.empty()) return;
  Primitive placed = part;
  place(placed, placement);
  const std::size_t before = whole.positions.size();
  const std::size_t after = before + placed.positions.size();
  const auto join = [&](auto& list, const auto& more, const auto& filler) {
    if (list.empty() && more.empty()) return;
    list.resize(before, filler);
    list.insert(list.end(), more.begin(), more.end());
    list.resize(after, filler);
  };

  if (whole.tangents.size() == before && !placed.tangents.empty())
    join(whole.tangents, placed.tangents, glm::vec4(0));
  else
    whole.tangents.clear();
  join(whole.positions, placed.positions, glm::vec3(0));
  join(whole.normals, placed.normals, glm::vec3(0, 1, 0));
  join(whole.uvs, placed.uvs, glm::vec2(0));
  join(whole.uvs2, placed.uvs2, glm::vec2(0));
  join(whole.colors, placed.colors, glm::vec4(1));
  join(whole.joints, placed.joints, glm::u16vec4(0));
  join(whole.weights, placed.weights, glm::vec4(1, 0, 0, 0));
  join(whole.joints2, placed.joints2, glm::u16vec4(0));
  join(whole.weights2, placed.weights2, glm::vec4(0));
  for (const std::uint32_t index : placed.indices) whole.indices.push_back(std::uint32_t(before) + index);

  const std::size_t targets = std::max(whole.morph_targets.size(), placed.morph_targets.size());
  whole.morph_targets.resize(targets);
  placed.morph_targets.resize(targets);
  for (std::size_t i = 0; i < targets; ++i) {
    MorphTarget& target = whole.morph_targets[i];
    if (target.name.empty()) target.name = placed.morph_targets[i].name;
    join(target.positions, placed.morph_targets[i].positions, glm::vec3(0));
    join(target.normals, placed.morph_targets[i].normals, glm::vec3(0));
    target.tangents.clear();
  }
}

}  // namespace halation::shapes
