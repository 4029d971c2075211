// FBX blend shapes, in-betweens included, as morph weights.
#pragma once

#include "io/model/fbx/curves.hpp"

namespace halation::io::fbx {

/// Puts the morph targets of `node`'s mesh in the order of `geometry`'s shapes, and gives the node its
/// weights at rest and in each clip.
Result<> add_blend_shapes(Import& import, const Object& geometry, std::span<const Take> takes, int node,
                          Model& model);

}  // namespace halation::io::fbx
