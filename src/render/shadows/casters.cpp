#include "render/shadows/casters.hpp"

#include <glm/matrix.hpp>
#include <glm/vector_relational.hpp>

namespace halation::render {
namespace {

struct IndexRange {
  int first, end;
};

// Nothing if so much is in view that it is better drawn whole, in a batch.
std::optional<std::vector<IndexRange>> visible_ranges(const Item& item, const glm::mat4& world_to_clip) {
  const GpuPrimitive& primitive = *item.primitive;
  const Frustum frustum(world_to_clip, item.to_world());
  std::vector<IndexRange> ranges;
  int drawn = 0;
  for (int i = 0; i < std::ssize(primitive.clusters); ++i) {
    if (!frustum.touches(primitive.clusters[i])) continue;
    const int first = i * cluster_indices, end = std::min(first + cluster_indices, primitive.index_count);
    // A small gap costs less than another call.
    if (ranges.empty() || first - ranges.back().end > cluster_indices) ranges.push_back({first, first});
    drawn += end - std::exchange(ranges.back().end, end);
  }
  if (primitive.clusters.empty() || drawn > primitive.index_count / 4 * 3) return std::nullopt;
  return ranges;
}

// A bulb around its own light must not hide it, though a two-sided shade must.
bool may_be_bulb(const Item& item, const glm::vec3& light) {
  return glm::all(glm::lessThan(item.bounds.min, light)) && glm::all(glm::lessThan(light, item.bounds.max)) &&
         (!item.material->source.double_sided || item.material->is_emissive);
}

}  // namespace

std::vector<DrawCall> caster_calls(const Context& context, const DepthMap& map) {
  const Frustum frustum(map.world_to_clip);
  std::vector<DrawCall> calls;
  ItemList whole;
  for (const Item* item : map.casters) {
    if (!frustum.touches(item->bounds)) continue;
    const auto ranges = visible_ranges(*item, map.world_to_clip);
    const bool is_bulb = map.point_light && may_be_bulb(*item, *map.point_light);
    if (!ranges && !is_bulb) {
      whole.push_back(item);
      continue;
    }
    if (ranges && ranges->empty()) continue;
    DrawCall call = mesh_call(context, {&item, 1}, MeshPass::shadow, {}, {});
    // From inside, only back faces show. Unlike the camera's, a light's projection does not flip y.
    if (is_bulb) call.state.cull = item->mirrored ? gpu::Cull::back : gpu::Cull::front;
    --context.stats.draw_calls;
    context.stats.triangles -= call.count / 3;
    for (const auto [first, end] : ranges.value_or(std::vector{IndexRange{0, call.count}})) {
      call.count = end - first;
      call.indices.offset = std::uint32_t(first * sizeof(std::uint32_t));
      call.indices.size = std::uint32_t(call.count * sizeof(std::uint32_t));
      calls.push_back(call);
      ++context.stats.draw_calls;
      context.stats.triangles += call.count / 3;
    }
  }
  for (DrawCall& call : mesh_calls(context, whole, MeshPass::shadow)) calls.push_back(std::move(call));
  return calls;
}

}  // namespace halation::render
