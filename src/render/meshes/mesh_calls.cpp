#include "render/meshes/mesh_calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "render/glsl/locations.glsl"
#include "render/resources/strokes.hpp"

namespace halation::render {
namespace {

using Type = gpu::VertexType;

// Indices into DrawCall::vertices.
constexpr std::uint8_t vertex_buffer = 0, instance_buffer = 1, tangent_buffer = 2, skin_buffer = 3;

std::vector<gpu::VertexAttribute> make_layout(bool tangents, int skin_sets) {
  std::vector<gpu::VertexAttribute> layout;
  const auto add = [&layout](int location, Type type, std::uint8_t buffer, std::size_t offset,
                             std::size_t stride) {
    layout.push_back({std::uint8_t(location), type, buffer, buffer == instance_buffer, std::uint16_t(offset),
                      std::uint16_t(stride)});
  };
  add(MESH_POSITION, Type::float3, vertex_buffer, offsetof(Vertex, position), sizeof(Vertex));
  add(MESH_NORMAL, Type::float3, vertex_buffer, offsetof(Vertex, normal), sizeof(Vertex));
  add(MESH_UVS, Type::float4, vertex_buffer, offsetof(Vertex, uvs), sizeof(Vertex));
  add(MESH_COLOR, Type::float4, vertex_buffer, offsetof(Vertex, color), sizeof(Vertex));
  if (tangents) add(MESH_TANGENT, Type::float4, tangent_buffer, 0, sizeof(glm::vec4));
  for (int set = 0; set < skin_sets; ++set) {
    const std::size_t first = set * sizeof(Influences), stride = skin_sets * sizeof(Influences);
    add(set == 0 ? MESH_JOINTS : MESH_JOINTS2, Type::float4, skin_buffer, first, stride);
    add(set == 0 ? MESH_WEIGHTS : MESH_WEIGHTS2, Type::float4, skin_buffer,
        first + offsetof(Influences, weights), stride);
  }
  const auto add_per_instance = [&add](std::size_t offset, std::initializer_list<int> locations) {
    for (const int location : locations) {
      add(location, Type::float4, instance_buffer, offset, sizeof(InstanceData));
      offset += sizeof(glm::vec4);
    }
  };
  if (skin_sets == 0) {
    add_per_instance(offsetof(InstanceData, rows), {MESH_ROW0, MESH_ROW1, MESH_ROW2});
    add_per_instance(offsetof(InstanceData, previous_rows),
                     {MESH_PREVIOUS_ROW0, MESH_PREVIOUS_ROW1, MESH_PREVIOUS_ROW2});
  }
  add_per_instance(offsetof(InstanceData, tint), {MESH_TINT});
  add_per_instance(offsetof(InstanceData, emission), {MESH_EMISSION_AND_FLAGS});
  add_per_instance(offsetof(InstanceData, rim), {MESH_RIM_AND_THICKNESS});
  add_per_instance(offsetof(InstanceData, first_joint), {MESH_DATA_OFFSETS});
  return layout;
}

std::span<const gpu::VertexAttribute> layout_for(bool tangents, int influences) {
  static const auto layouts = [] {
    std::array<std::vector<gpu::VertexAttribute>, 6> all;
    for (int i = 0; i < 6; ++i) all[i] = make_layout(i % 2 == 1, i / 2);
    return all;
  }();
  return layouts[influences / 2 + tangents];
}

std::string_view fragment_shader_path(MaterialShader shader) {
  switch (shader) {
    case MaterialShader::shadow: return "render/shadows/caster.glsl";
    case MaterialShader::prepass:
    case MaterialShader::gbuffer: return "render/gbuffer/surface.glsl";
    case MaterialShader::physical: return "render/forward/physical.glsl";
    case MaterialShader::toon: return "render/forward/toon.glsl";
    case MaterialShader::unlit: return "render/forward/unlit.glsl";
    case MaterialShader::emission: return "render/forward/emission.glsl";
    case MaterialShader::peel: return "render/forward/peel.glsl";
    case MaterialShader::glass_shadow: return "render/shadows/glass_caster.glsl";
    case MaterialShader::aov: return "render/aovs/aovs.glsl";
    case MaterialShader::reactive: return "render/reactive/mesh.glsl";
    case MaterialShader::floor: return "render/floor/capture.glsl";
  }
  return {};
}

bool blends(MeshPass pass) {
  return pass == MeshPass::transparent || pass == MeshPass::reactive;
}

MaterialShader shader_for(const Item& item, MeshPass pass) {
  const bool physical = item.shading == Shading::physical;
  if (pass == MeshPass::shadow) return MaterialShader::shadow;
  if (pass == MeshPass::peel) return MaterialShader::peel;
  if (pass == MeshPass::glass_shadow) return MaterialShader::glass_shadow;
  if (pass == MeshPass::aov) return MaterialShader::aov;
  if (pass == MeshPass::reactive) return MaterialShader::reactive;
  if (pass == MeshPass::floor) return MaterialShader::floor;
  if (pass == MeshPass::gbuffer) return physical ? MaterialShader::gbuffer : MaterialShader::prepass;
  if (pass == MeshPass::forward && item.has(glsl::flag_deferred)) return MaterialShader::emission;
  if (physical) return MaterialShader::physical;
  return item.shading == Shading::toon ? MaterialShader::toon : MaterialShader::unlit;
}

bool needs_alpha_test(const Item& item, MeshPass pass) {
  const AlphaMode mode = item.material->source.alpha_mode;
  if (pass == MeshPass::forward || mode == AlphaMode::opaque) return false;
  return mode == AlphaMode::mask || (!blends(pass) && item.transparent);
}

gpu::RasterState state_of(const Item& item, MeshPass pass) {
  if (pass == MeshPass::shadow || pass == MeshPass::floor)
    return {.depth_test = gpu::DepthTest::less, .depth_write = true};
  if (pass == MeshPass::glass_shadow) return {.blend = gpu::Blend::multiply};
  // A volume's back faces are its inside, which refraction stands for.
  const bool double_sided = (item.material->source.double_sided && !item.material->is_volume) ||
                            item.primitive->topology != Topology::triangles;
  gpu::RasterState state{
      .cull = double_sided ? gpu::Cull::none : gpu::Cull::back,
      .mirrored = item.mirrored,
      .depth_test = pass == MeshPass::forward ? gpu::DepthTest::equal : gpu::DepthTest::less,
      .depth_write = pass != MeshPass::forward && !blends(pass)};
  if (shader_for(item, pass) == MaterialShader::emission) state.blend = gpu::Blend::add;
  if (blends(pass)) state.blend = gpu::Blend::over;
  return state;
}

gpu::BufferSlice stream_instances(gpu::Device& device, std::span<const Item* const> items) {
  std::vector<InstanceData> data;
  data.reserve(items.size());
  for (const Item* item : items) data.push_back(item->data);
  return device.stream(gpu::BufferKind::vertex, std::as_bytes(std::span(data)));
}

gpu::BufferSlice whole(const gpu::Owned<gpu::BufferId>& buffer, std::size_t count, std::size_t stride) {
  return {buffer.id(), 0, std::uint32_t(count * stride)};
}

auto batch_key(const Item& item) {
  const Image* ramp = item.shading == Shading::toon ? item.instance->toon.ramp.get() : nullptr;
  return std::tuple(item.shading, item.skinned, item.mirrored, item.transparent, item.material,
                    item.primitive, ramp);
}

}  // namespace

Bounds bounds_of(const ItemList& items, const glm::mat4& matrix) {
  Bounds bounds;
  for (const Item* item : items) bounds.add(item->bounds.transformed(matrix));
  return bounds;
}

Rect screen_rect(const View& view, const ItemList& items) {
  Bounds pixels;
  const auto pixels_of = [&view](const Bounds& box) {
    const Rect rect = view.screen_rect(box);
    return rect.width > 0 ? Bounds{{rect.x, rect.y, 0}, {rect.x + rect.width, rect.y + rect.height, 0}}
                          : Bounds{};
  };
  for (const Item* item : items) {
    const Bounds box = item->bounds.transformed(view.world_to_view);
    Bounds widened = pixels;
    widened.add(pixels_of(box));
    // A box that is seen from its corner covers twice what the hull does. Strokes reach past their vertices.
    if (item->primitive->hull.empty() || item->primitive->topology != Topology::triangles ||
        -box.max.z <= view.z_near || widened.size() == pixels.size()) {
      pixels = widened;
      continue;
    }
    const glm::mat4 to_view = view.world_to_view * item->to_world();
    for (const Bounds& part : item->primitive->hull) pixels.add(pixels_of(part.transformed(to_view)));
  }
  if (pixels.empty()) return {};
  return {int(pixels.min.x), int(pixels.min.y), int(pixels.size().x), int(pixels.size().y)};
}

bool can_share_batch(const Item& a, const Item& b) {
  return batch_key(a) == batch_key(b);
}

DrawCall mesh_call(const Context& context, std::span<const Item* const> batch, MeshPass pass,
                   const Bindings& unlit, const Bindings& lit) {
  const Item& item = *batch.front();
  const GpuPrimitive& primitive = *item.primitive;
  const MaterialShader shader = shader_for(item, pass);
  const bool is_lit = shader == MaterialShader::physical || shader == MaterialShader::toon;
  const bool is_strokes = primitive.topology != Topology::triangles;
  const bool tangents = !is_strokes && primitive.tangents.id() != gpu::BufferId::none &&
                        (is_lit || shader == MaterialShader::gbuffer || shader == MaterialShader::aov);
  if (primitive.is_thinned)
    context.targets.warn_once({}, fmt::format("a point cloud is thinned to {} points", max_points));
  const int influences = item.skinned ? primitive.influences : 0;

  DrawCall call{
      .vertex = "render/meshes/mesh.vert.glsl",
      .fragment = fragment_shader_path(shader),
      .bindings = is_lit ? lit : unlit,
      .state = state_of(item, pass),
      .attributes = layout_for(tangents || is_strokes, influences),
      .vertices = {whole(primitive.vertices, primitive.vertex_count, sizeof(Vertex)),
                   stream_instances(context.graph.device(), batch),
                   whole(primitive.tangents, primitive.vertex_count, sizeof(glm::vec4)),
                   whole(primitive.skin, primitive.vertex_count, influences / 4 * sizeof(Influences))},
      .indices = whole(primitive.indices, primitive.index_count, sizeof(std::uint32_t)),
      .count = primitive.index_count,
      .instances = int(batch.size())};
  Bindings& bindings = call.bindings;
  bindings.define("INFLUENCES", influences)
      .flag("TANGENTS", tangents)
      .flag("POINTS", primitive.topology == Topology::points)
      .flag("MOTION_TARGET", pass == MeshPass::reactive)
      .flag("UNLIT", pass == MeshPass::floor && item.shading == Shading::unlit)
      .flag("LINES", primitive.topology == Topology::lines)
      .texture("morphs", primitive.morphs.id());
  if (item.skinned || item.data.morph_count > 0) bindings.texture("frame_data", context.frame_data);
  bindings.flag("ALPHA_BLEND", (blends(pass) || pass == MeshPass::peel) &&
                                   item.material->source.alpha_mode == AlphaMode::blend);
  bind_material(context, bindings, *item.material, shader, needs_alpha_test(item, pass), tangents);
  if (const auto& ramp = item.instance->toon.ramp; ramp && shader == MaterialShader::toon)
    bindings.texture("ramp", context.textures.get(context.graph, ramp, ImageUse::sprite), gpu::linear)
        .define("RAMP_IS_SRGB", is_srgb(*ramp, ImageUse::sprite));
  if (is_lit && std::ssize(bindings.textures) < context.graph.device().capabilities().max_textures)
    bindings.add(context.floor);
  else if (is_lit && !context.floor.textures.empty())
    context.targets.warn_once({}, fmt::format("material \"{}\": no sampler is left for the floor's light",
                                              item.material->source.name));

  ++context.stats.draw_calls;
  context.stats.triangles += std::int64_t(call.count / 3) * call.instances;
  return call;
}

std::vector<DrawCall> mesh_calls(const Context& context, ItemList items, MeshPass pass, const Bindings& unlit,
                                 const Bindings& lit) {
  std::stable_sort(items.begin(), items.end(),
                   [](const Item* a, const Item* b) { return batch_key(*a) < batch_key(*b); });
  std::vector<std::span<const Item* const>> groups;
  for (auto first = items.begin(), last = first; first != items.end(); first = last) {
    last =
        std::find_if(first, items.end(), [&](const Item* item) { return !can_share_batch(**first, *item); });
    groups.emplace_back(&*first, std::size_t(last - first));
  }
  // The scene's order, not that of addresses, decides which of two coincident surfaces shows.
  std::sort(groups.begin(), groups.end(), [](const auto& a, const auto& b) { return a.front() < b.front(); });
  std::vector<DrawCall> calls;
  calls.reserve(groups.size());
  for (const auto& group : groups) calls.push_back(mesh_call(context, group, pass, unlit, lit));
  return calls;
}

}  // namespace halation::render
