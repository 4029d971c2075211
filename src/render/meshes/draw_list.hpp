// A scene flattened into the primitives that it shows, each with its place and the way it is shaded.
#pragma once

#include <halation/scene.hpp>

#include "render/resources/models.hpp"

namespace halation::render {

// As in gbuffer/packing.glsl.
inline constexpr int flag_outlined = 1, flag_deferred = 2;

// What meshes/mesh.vert.glsl reads for each instance.
struct InstanceData {
  std::array<glm::vec4, 3> rows, previous_rows;  // Of the world matrix. A skin's joints include it.
  glm::vec4 tint;
  glm::vec3 emission;
  float flags;
  glm::vec3 rim;
  float girth;                                          // Metres through its thinnest side.
  float first_joint, first_morph, morph_count, unused;  // In the frame's list.
};

struct Item {
  bool has(int flag) const { return (int(data.flags) & flag) != 0; }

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
};

using ItemList = std::vector<const Item*>;

// Where one instance's nodes were in one frame.
struct Placed {
  const Model* model = nullptr;  // Only compared: it may be gone.
  glm::mat4 matrix{1};
  std::vector<glm::mat4> nodes;  // In the world.
  std::vector<std::vector<float>> morph_weights;
};

// Each instance by its id, or else its place in the list.
class Placements {
 public:
  Placements() = default;
  explicit Placements(const Scene& scene);

  const Placed& operator[](std::size_t instance) const { return placed_[instance]; }
  // The entry for instance `index` of another frame's scene, or null.
  const Placed* find(const Scene& scene, std::size_t index) const;

 private:
  std::vector<Placed> placed_;
  std::unordered_map<std::uint64_t, std::size_t> by_id_;
  std::vector<bool> has_id_;
};

struct DrawList {
  std::vector<Item> items;
  std::vector<Light> lights;  // The scene's and its models', in the world.
  Bounds bounds;
};

// Joints and morph weights go to `frame_data`.
Result<DrawList> flatten(const Scene& scene, const Look& look, const Placements& now,
                         const Placements& before, gpu::Device& device, Models& models,
                         ListTexture& frame_data);

// The height of the lowest vertex. It visits only the instances whose boxes reach low enough.
float lowest_point(const Scene& scene, const Placements& now, const DrawList& list);

}  // namespace halation::render
