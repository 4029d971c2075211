// A model's meshes and materials on the device.
#pragma once

#include "render/resources/materials.hpp"

namespace halation::render {

// Every mesh has the same vertex, so that meshes share pipelines.
struct Vertex {
  glm::vec3 position;
  glm::vec3 normal;
  glm::vec4 uvs;
  glm::vec4 color;
};

// A vertex has one of these, or two if it has eight influences.
struct Influences {
  glm::vec4 joints;  // As floats, since Vulkan need not convert integer attributes.
  glm::vec4 weights;
};

inline constexpr int cluster_indices = 3 * 256;

struct GpuPrimitive {
  gpu::Owned<gpu::BufferId> vertices, tangents, skin, indices;
  OwnedTexture morphs;  // For each target, each vertex's offsets of position and normal.
  int vertex_count = 0;
  int index_count = 0;
  int influences = 0;
  int material = 0;
  bool alpha_varies = false;  // From vertex to vertex.
  Topology topology =
      Topology::triangles;  // Of the source. Points and lines keep their strokes in `tangents`.
  bool has_normals = true;
  bool is_thinned = false;  // It had more than `max_points`.
  Bounds bounds;
  std::vector<Bounds> clusters;      // Of each run of `cluster_indices`, if there are many and none deforms.
  std::vector<Bounds> hull;          // Small boxes that hold all its vertices, on the same terms.
  std::vector<Bounds> joint_bounds;  // Of the vertices that each joint moves.
  std::vector<glm::vec3> morph_extents;  // Each target's greatest offset along each axis.
};

struct GpuModel {
  std::vector<std::vector<GpuPrimitive>> meshes;
  std::vector<GpuMaterial> materials;  // The last is for primitives that name none.
};

using Models = Cache<Model, Result<GpuModel>>;

// Uploads the model if it is new. Fails if it does not pass validate().
const Result<GpuModel>& uploaded_model(gpu::Device& device, Models& models,
                                       const std::shared_ptr<const Model>& model);

}  // namespace halation::render
