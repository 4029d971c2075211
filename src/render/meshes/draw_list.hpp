// A scene flattened into the primitives that it shows, each with its transform and the way it is shaded.
#pragma once

#include <glm/matrix.hpp>
#include <halation/scene.hpp>

#include "render/constants.hpp"
#include "render/resources/models.hpp"

namespace halation::render {

// What meshes/mesh.vert.glsl reads for each instance.
struct InstanceData {
  std::array<glm::vec4, 3> rows, previous_rows;  // Of the world matrix. A skin's joints include it.
  glm::vec4 tint;
  glm::vec3 emission;
  float flags;
  glm::vec3 rim;
  float thickness;                              // Metres through its thinnest side.
  float first_joint, first_morph, morph_count;  // In frame_data.
  float id;                                     // As in Aovs::ids.
};

struct Item {
  bool has(int flag) const { return (int(data.flags) & flag) != 0; }
  glm::mat4 to_world() const {
    return glm::transpose(glm::mat4(data.rows[0], data.rows[1], data.rows[2], {0, 0, 0, 1}));
  }

  const GpuPrimitive* primitive = nullptr;
  const GpuMaterial* material = nullptr;
  const Instance* instance = nullptr;
  InstanceData data{};
  Bounds bounds;  // In the world.
  Shading shading = Shading::physical;
  bool skinned = false;
  bool mirrored = false;
  // Both hold for a blended material that is opaque in places.
  bool opaque = false;
  bool transparent = false;
  bool casts_shadows = false;
  bool tints_shadows = false;  // In place of casting them.
};

using ItemList = std::vector<const Item*>;

// One instance's world matrices and morph weights in one frame.
struct InstanceTransforms {
  const Model* model = nullptr;  // Only compared: it may be gone.
  glm::mat4 matrix{1};
  std::vector<glm::mat4> nodes;  // In the world.
  std::vector<std::vector<float>> morph_weights;
};

// Those of every instance. Motion vectors match an instance between frames by its id, or else by its index.
class WorldTransforms {
 public:
  WorldTransforms() = default;
  explicit WorldTransforms(const Scene& scene);

  const InstanceTransforms& operator[](std::size_t instance) const { return instances_[instance]; }
  // The entry for instance `index` of another frame's scene, or null.
  const InstanceTransforms* find(const Scene& scene, std::size_t index) const;
  void translate(const glm::vec3& offset);

 private:
  std::vector<InstanceTransforms> instances_;
  std::unordered_map<std::uint64_t, std::size_t> by_id_;
  std::vector<bool> has_id_;
};

struct DrawList {
  std::vector<Item> items;
  std::vector<Light> lights;  // The scene's and its models', in the world.
  Bounds bounds;
};

// Joints and morph weights go to `frame_data`.
Result<DrawList> flatten(const Scene& scene, const Look& look, const WorldTransforms& now,
                         const WorldTransforms& before, gpu::Device& device, Models& models,
                         DataTexture& frame_data);

// The height of the lowest vertex. It visits only the instances whose boxes reach low enough.
float lowest_point(const Scene& scene, const WorldTransforms& now, const DrawList& list);

}  // namespace halation::render
