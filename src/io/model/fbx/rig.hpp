// FBX's node transforms, with their pivots and ways of inheriting scale, as plain nodes and clips.
#pragma once

#include <halation/animation.hpp>

#include "io/model/fbx/curves.hpp"

namespace halation::io::fbx {

/// One of the file's Model objects.
struct Limb {
  const Object* object = nullptr;
  int parent = no_index;  ///< An earlier limb.
  int node = no_index;    ///< In the model, once build_rig has run.
};

/// Adds a root that brings the file to metres and Y up, the nodes of each limb, and a clip for each take.
Result<> build_rig(Import& import, const Record& settings, std::span<Limb> limbs, std::span<const Take> takes,
                   Model& model);

/// From a node's mesh to the node. Its children do not inherit it.
Transform geometric_transform(const Record& model);

double metres_per_unit(const Record& settings);

/// Rising times from a take's start to its end, close enough to follow each of `curves` (null ones aside).
Result<std::vector<double>> sample_times(Import& import, const Take& take,
                                         std::span<const Curves* const> curves, bool dense);

}  // namespace halation::io::fbx
