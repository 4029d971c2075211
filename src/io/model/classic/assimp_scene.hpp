// Running assimp on bytes in memory, and taking meshes and materials from what it returns.
#pragma once

#include <assimp/scene.h>

#include <map>

#include "io/model/classic/material.hpp"

namespace halation::io {

using AssimpScene = std::shared_ptr<const aiScene>;

/// Reads `bytes` as the format of `extension`, in triangles. assimp is given no way to open a file.
Result<AssimpScene> load_with_assimp(ByteView bytes, const std::string& extension);

std::string name_of(const aiString& name);

/// The file's materials, with the textures of those in use started. `scene` must outlive `textures`.
std::vector<ClassicMaterial> read_assimp_materials(Import& import, Textures& textures, const aiScene& scene);

/// How a mesh's bones become a skin's joints.
struct JointNumbers {
  std::map<std::string, int> of_bone;
  int of_unweighted = 0;  ///< The joint for vertices that no bone moves.
};

/// The meshes that `node` shows, with shared vertices. Without `joints`, bones are ignored.
Result<Mesh> read_assimp_mesh(Import& import, const aiScene& scene, const aiNode& node,
                              const JointNumbers* joints);

/// Gives `model` the materials, and finishes each primitive.
Result<> finish_assimp_model(Import& import, Textures& textures, std::vector<ClassicMaterial> materials,
                             Model& model);

/// Takes everything as assimp has it, but for the materials.
Result<Model> read_assimp_model(Import& import, Textures& textures, const aiScene& scene,
                                std::vector<ClassicMaterial> materials);

/// All of the above, for a format that needs nothing else.
Result<Model> read_with_assimp(Import& import, ByteView bytes, const std::string& extension);

}  // namespace halation::io
