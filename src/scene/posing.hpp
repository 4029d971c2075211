// The matrices of a pose that skinning and attachments need.
#pragma once

#include <halation/animation.hpp>

#include <span>

namespace halation {

/// One entry of world_matrices(), scale and shear included. The identity if there is no such node.
glm::mat4 attachment_matrix(const Model& model, const Pose& pose, int node);

/// From a skinned mesh to the model, for each joint. `world` comes from world_matrices().
std::vector<glm::mat4> joint_matrices(const Skin& skin, std::span<const glm::mat4> world);

}  // namespace halation
