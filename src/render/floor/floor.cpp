#include "render/floor/floor.hpp"

#include <glm/common.hpp>
#include <glm/matrix.hpp>

#include <algorithm>

#include "render/shadows/atlas.hpp"

namespace halation::render {
namespace {

// Mirrors FloorProbe in floor.glsl.
struct FloorProbeBlock {
  glm::vec4 plane, u, v, floor_box;
  glm::vec3 hidden_radiance;
  float uv_per_metre;
  glm::vec3 standing_albedo;
  float level;
};

float shorter_side(const Bounds& box) {
  return std::min(box.size().x, box.size().z);
}

}  // namespace

std::optional<Floor> find_floor(const ItemList& items, const View& view) {
  const ItemList flat = items_where(items, [&](const Item& item) {
    return item.opaque && item.primitive->topology == Topology::triangles && item.bounds.max.y < view.eye.y &&
           item.bounds.size().y < 0.05f * shorter_side(item.bounds);
  });
  if (flat.empty()) return std::nullopt;
  const auto area = [](const Item* item) { return item->bounds.size().x * item->bounds.size().z; };
  const Bounds& widest = (*std::max_element(flat.begin(), flat.end(), [&](const Item* a, const Item* b) {
                           return area(a) < area(b);
                         }))->bounds;

  Floor floor;
  floor.items = items_where(flat, [&](const Item& item) {
    return std::abs(item.bounds.max.y - widest.max.y) <= 0.01f * shorter_side(widest);
  });
  floor.bounds = bounds_of(floor.items, glm::mat4(1));
  Bounds standing;
  glm::vec4 colors(1e-30f);  // By area, roughly.
  for (const Item* item : items) {
    if (item->bounds.max.y <= floor.bounds.max.y) continue;
    standing.add(item->bounds);
    const glm::vec3 size = item->bounds.size();
    colors += glm::vec4(item->material->mean_color * glm::vec3(item->data.tint), 1) *
              glm::dot(size, {size.y, size.z, size.x});
  }
  if (standing.empty()) return std::nullopt;
  floor.standing_albedo = glm::clamp(glm::vec3(colors) / colors.a, 0.0f, 1.0f);

  const float height = standing.max.y - floor.bounds.max.y, slack = 1e-3f * shorter_side(floor.bounds);
  floor.probed = {glm::max(standing.min - 2 * height, floor.bounds.min),
                  glm::min(standing.max + 2 * height, floor.bounds.max)};
  floor.probed.min.y = floor.bounds.min.y - slack;
  floor.probed.max.y = floor.bounds.max.y + slack;
  if (!(floor.probed.min.x < floor.probed.max.x && floor.probed.min.z < floor.probed.max.z))
    return std::nullopt;
  return floor;
}

Bindings add_floor_probe(const Context& context, const Floor& floor, ViewBlock view, const Bindings& lit,
                         float illuminance, const glm::vec3& hidden_radiance) {
  graph::FrameGraph& graph = context.graph;
  constexpr gpu::Size size{glsl::floor_probe_size, glsl::floor_probe_size};
  const float level = std::max(0.2f * illuminance, 0.05f);
  view.world_to_clip = height_projection(floor.probed, -1);
  view.lod_bias = 0;
  Bindings shared = lit;
  shared.block("View", context.uniforms(view)).block("Params", context.uniforms(level));
  const graph::Resource capture =
      graph.create("floor.capture", {size, gpu::Format::rgba8}, graph::Content::unorm);
  const graph::Resource depth =
      graph.create("floor.depth", {size, gpu::Format::depth32f}, graph::Content::hidden);
  add_pass(graph,
           {.name = "floor.capture",
            .colors = {{capture, gpu::Load::clear}},
            .depth = {depth, gpu::Load::clear, {1}}},
           {}, mesh_calls(context, floor.items, MeshPass::floor, shared));

  const graph::Resource probe = graph.create(
      "floor.probe", {{glsl::floor_probe_width, size.height}, gpu::Format::rgba8}, graph::Content::unorm);
  graph::add_fullscreen(graph, {.name = "floor.probe",
                                .shader = "render/floor/levels.glsl",
                                .inputs = {{"capture", capture, gpu::linear}},
                                .outputs = {probe}});

  // Rows that take a point of view space to the world's X, Y and Z.
  const glm::mat4 rows = glm::transpose(context.view.view_to_world);
  const glm::vec3 corner = floor.probed.min, sides = floor.probed.size();
  const glm::vec3 least = (floor.bounds.min - corner) / sides, most = (floor.bounds.max - corner) / sides;
  const FloorProbeBlock block{rows[1] - glm::vec4(0, 0, 0, floor.bounds.max.y),
                              (rows[0] - glm::vec4(0, 0, 0, corner.x)) / sides.x,
                              (rows[2] - glm::vec4(0, 0, 0, corner.z)) / sides.z,
                              {least.x, least.z, most.x, most.z},
                              hidden_radiance,
                              2 / (sides.x + sides.z),
                              floor.standing_albedo,
                              level};
  Bindings bindings;
  bindings.texture("floor_probe", probe, gpu::linear).block("FloorProbe", context.uniforms(block));
  return bindings;
}

}  // namespace halation::render
