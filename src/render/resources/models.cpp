#include "render/resources/models.hpp"

#include <halation/shapes.hpp>

#include <glm/common.hpp>

#include <algorithm>

#include "core/error.hpp"
#include "render/resources/strokes.hpp"
#include "scene/parts.hpp"

namespace halation::render {
namespace {

template <class Value>
Result<> upload_list(gpu::Device& device, gpu::BufferKind kind, const std::vector<Value>& list,
                     gpu::Owned<gpu::BufferId>& into) {
  if (list.empty()) return {};
  const auto buffer = device.create_buffer(kind, std::as_bytes(std::span(list)));
  HALATION_TRY(buffer);
  into = {device, *buffer};
  return {};
}

std::vector<Vertex> vertices_of(const Primitive& primitive) {
  std::vector<Vertex> vertices(primitive.positions.size());
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const glm::vec2 uv = primitive.uvs.empty() ? glm::vec2(0) : primitive.uvs[i];
    vertices[i] = {primitive.positions[i], primitive.normals[i],
                   glm::vec4(uv, primitive.uvs2.empty() ? uv : primitive.uvs2[i]),
                   primitive.colors.empty() ? glm::vec4(1) : primitive.colors[i]};
  }
  return vertices;
}

std::vector<Influences> influences_of(const Primitive& primitive, std::vector<Bounds>& joint_bounds) {
  std::vector<Influences> list;
  for (std::size_t i = 0; i < primitive.joints.size(); ++i) {
    const auto add = [&](glm::u16vec4 joints, const glm::vec4& weights) {
      for (int j = 0; j < 4; ++j) {
        // The shader reads a joint even at weight 0, so it must be one that exists.
        if (weights[j] == 0) joints[j] = 0;
        if (joints[j] >= joint_bounds.size()) joint_bounds.resize(joints[j] + 1);
        if (weights[j] != 0) joint_bounds[joints[j]].add(primitive.positions[i]);
      }
      list.push_back({glm::vec4(joints), weights});
    };
    add(primitive.joints[i], primitive.weights[i]);
    if (!primitive.joints2.empty()) add(primitive.joints2[i], primitive.weights2[i]);
  }
  return list;
}

Result<> upload_morphs(gpu::Device& device, const Primitive& primitive, GpuPrimitive& into) {
  const std::size_t count = primitive.positions.size(), entries = 2 * count * primitive.morph_targets.size();
  if (entries == 0) return {};
  const std::size_t rows = (entries + glsl::data_texture_width - 1) / glsl::data_texture_width;
  std::vector<glm::vec4> list(rows * glsl::data_texture_width, glm::vec4(0));
  glm::vec4* first = list.data();
  for (const MorphTarget& target : primitive.morph_targets) {
    glm::vec3& extent = into.morph_extents.emplace_back(0);
    for (std::size_t i = 0; i < target.positions.size(); ++i) {
      first[2 * i] = {target.positions[i], 0};
      extent = glm::max(extent, glm::abs(target.positions[i]));
    }
    for (std::size_t i = 0; i < target.normals.size(); ++i) first[2 * i + 1] = {target.normals[i], 0};
    first += 2 * count;
  }
  auto texture =
      upload_texture(device, {{glsl::data_texture_width, int(rows)}, gpu::Format::rgba32f}, list.data());
  if (!texture) return fail("its morph targets: {}", texture.error().message);
  into.morphs = std::move(*texture);
  return {};
}

// The boxes of the points in each cell of a grid over `bounds`.
std::vector<Bounds> hull_of(std::span<const glm::vec3> points, const Bounds& bounds) {
  constexpr int side = 6;
  std::vector<Bounds> boxes(std::size_t{side} * side * side);
  const glm::vec3 size = glm::max(bounds.size(), 1e-30f);
  for (const glm::vec3& point : points) {
    const glm::ivec3 cell = glm::clamp(glm::ivec3((point - bounds.min) / size * float(side)), 0, side - 1);
    boxes[cell.x + side * (cell.y + side * cell.z)].add(point);
  }
  std::erase_if(boxes, [](const Bounds& box) { return box.empty(); });
  return boxes;
}

Result<GpuPrimitive> upload_triangles(gpu::Device& device, const Primitive& primitive, bool with_tangents) {
  GpuPrimitive made{
      .vertex_count = int(primitive.positions.size()),
      .index_count = int(primitive.indices.size()),
      .influences = (primitive.joints.empty() ? 0 : 4) + (primitive.joints2.empty() ? 0 : 4),
      .alpha_varies = std::any_of(primitive.colors.begin(), primitive.colors.end(),
                                  [](const glm::vec4& color) { return color.a < opaque_alpha; })};
  for (const glm::vec3& position : primitive.positions) made.bounds.add(position);
  if (made.index_count > 4 * cluster_indices && made.influences == 0 && primitive.morph_targets.empty()) {
    made.clusters.resize((made.index_count + cluster_indices - 1) / cluster_indices);
    for (int i = 0; i < made.index_count; ++i)
      made.clusters[i / cluster_indices].add(primitive.positions[primitive.indices[i]]);
    made.hull = hull_of(primitive.positions, made.bounds);
  }
  constexpr gpu::BufferKind per_vertex = gpu::BufferKind::vertex;
  HALATION_TRY(upload_list(device, per_vertex, vertices_of(primitive), made.vertices));
  if (with_tangents) HALATION_TRY(upload_list(device, per_vertex, primitive.tangents, made.tangents));
  HALATION_TRY(upload_list(device, per_vertex, influences_of(primitive, made.joint_bounds), made.skin));
  HALATION_TRY(upload_list(device, gpu::BufferKind::index, primitive.indices, made.indices));
  HALATION_TRY(upload_morphs(device, primitive, made));
  return made;
}

Result<GpuPrimitive> upload_strokes(gpu::Device& device, const Primitive& primitive) {
  const bool is_points = primitive.topology == Topology::points;
  Bounds bounds;
  for (const glm::vec3& position : primitive.positions) bounds.add(position);
  const float radius = is_points ? point_radius(primitive, bounds) : 0;
  Result<GpuPrimitive> made = upload_triangles(device, as_strokes(primitive, radius), true);
  HALATION_TRY(made);
  made->topology = primitive.topology;
  made->has_normals = !primitive.normals.empty();
  made->is_thinned = is_points && primitive.indices.size() > max_points;
  made->bounds = {bounds.min - radius, bounds.max + radius};
  return made;
}

Result<GpuPrimitive> upload_primitive(gpu::Device& device, const Primitive& primitive,
                                      const Material& material) {
  if (primitive.topology != Topology::triangles) return upload_strokes(device, primitive);
  const std::optional<int> uv_set = tangent_uv_set(material);
  if (uv_set && primitive.tangents.empty()) {
    Primitive completed = primitive;
    if (shapes::generate_tangents(completed, *uv_set)) return upload_triangles(device, completed, true);
  }
  return upload_triangles(device, primitive, uv_set.has_value());
}

Result<GpuModel> upload_model(gpu::Device& device, const Model& model) {
  HALATION_TRY(validate(model));
  GpuModel made;
  for (std::size_t i = 0; i <= model.materials.size(); ++i) {
    auto material = upload_material(device, i < model.materials.size() ? model.materials[i] : Material{});
    HALATION_TRY(material);
    made.materials.push_back(std::move(*material));
  }
  for (const Mesh& mesh : model.meshes) {
    std::vector<GpuPrimitive>& primitives = made.meshes.emplace_back();
    for (const Primitive& primitive : mesh.primitives) {
      if (primitive.indices.empty()) continue;
      const int material = primitive.material == no_index ? int(model.materials.size()) : primitive.material;
      auto uploaded = upload_primitive(device, primitive, made.materials[material].source);
      if (!uploaded) return fail("mesh \"{}\": {}", mesh.name, uploaded.error().message);
      uploaded->material = material;
      primitives.push_back(std::move(*uploaded));
    }
  }
  return made;
}

}  // namespace

const Result<GpuModel>& uploaded_model(gpu::Device& device, Models& models,
                                       const std::shared_ptr<const Model>& model) {
  return models.get(model, [&] { return upload_model(device, *model); });
}

}  // namespace halation::render
