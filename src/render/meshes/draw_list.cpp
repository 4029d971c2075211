#include "render/meshes/draw_list.hpp"

#include <glm/matrix.hpp>

#include <algorithm>

#include "core/error.hpp"
#include "scene/placing.hpp"
#include "scene/posing.hpp"

namespace halation::render {
namespace {

std::array<glm::vec4, 3> rows_of(const glm::mat4& matrix) {
  const glm::mat4 rows = glm::transpose(matrix);
  return {rows[0], rows[1], rows[2]};
}

Bounds grown(const Bounds& bounds, const glm::vec3& reach) {
  return bounds.empty() ? bounds : Bounds{bounds.min - reach, bounds.max + reach};
}

float least(const glm::vec3& v) {
  return std::min({v.x, v.y, v.z});
}

// Turns one instance into items.
class Flattener {
 public:
  Flattener(const Instance& instance, const GpuModel& uploaded, const Look& look, const Placed& now,
            const Placed& before, ListTexture& frame_data)
      : instance_(instance),
        model_(*instance.model),
        uploaded_(uploaded),
        look_(look),
        now_(now),
        before_(before),
        frame_data_(frame_data),
        skins_(model_.skins.size()) {}

  void add_to(DrawList& list) {
    for (std::size_t index = 0; index < model_.nodes.size(); ++index) {
      const Node& node = model_.nodes[index];
      if (node.light != no_index && instance_.uses_own_lights)
        list.lights.push_back(model_.lights[node.light].transformed(now_.nodes[index]));
      if (node.mesh == no_index) continue;
      for (const GpuPrimitive& primitive : uploaded_.meshes[node.mesh]) add_primitive(index, primitive, list);
    }
  }

 private:
  struct Joints {
    std::vector<glm::mat4> matrices;
    int first = -1;
  };

  const Joints& joints_of(int skin) {
    Joints& joints = skins_[skin];
    if (joints.first >= 0) return joints;
    joints = {joint_matrices(model_.skins[skin], now_.nodes), frame_data_.size()};
    const std::vector<glm::mat4> previous = joint_matrices(model_.skins[skin], before_.nodes);
    for (std::size_t i = 0; i < previous.size(); ++i)
      for (const glm::mat4& matrix : {joints.matrices[i], previous[i]})
        for (const glm::vec4& row : rows_of(matrix)) frame_data_.push(row);
    return joints;
  }

  // Lists the targets that have any weight, and returns how far they may move a vertex.
  glm::vec3 add_morphs(std::size_t node, Item& item) {
    const auto weight = [node](const Placed& placed, std::size_t target) {
      const bool given = node < placed.morph_weights.size() && target < placed.morph_weights[node].size();
      return given ? placed.morph_weights[node][target] : 0.0f;
    };
    glm::vec3 reach(0);
    item.data.first_morph = float(frame_data_.size());
    for (std::size_t target = 0; target < item.primitive->morph_reach.size(); ++target) {
      const float current = weight(now_, target), previous = weight(before_, target);
      // The first is always listed, so that the list that the shader names exists.
      if (current == 0 && previous == 0 && target > 0) continue;
      frame_data_.push({target, current, previous, item.primitive->vertex_count});
      reach += item.primitive->morph_reach[target] * std::abs(current);
      ++item.data.morph_count;
    }
    return reach;
  }

  Shading shading_of(const Material& material) const {
    if (material.shading != Shading::inherit) return material.shading;
    if (instance_.shading != Shading::inherit) return instance_.shading;
    // A ramp would make glass opaque.
    return look_.toon.enabled && material.transmission <= 0 ? Shading::toon : Shading::physical;
  }

  Item describe(const GpuPrimitive& primitive) const {
    const GpuMaterial& material = uploaded_.materials[primitive.material];
    const Material& source = material.source;
    Item item{.primitive = &primitive,
              .material = &material,
              .instance = &instance_,
              .shading = shading_of(source)};
    const bool glass = item.shading == Shading::physical && source.transmission > 0;
    const bool faint = source.alpha_mode == AlphaMode::blend && source.base_color.a < solid_alpha;
    const bool patchy =
        source.alpha_mode == AlphaMode::blend && (source.base_color_map.image || primitive.alpha_varies);
    item.opaque = !glass && !faint && instance_.tint.a >= 1;
    item.transparent = !item.opaque || patchy;
    item.casts_shadows = instance_.casts_shadows && material.casts_shadows && instance_.tint.a >= 0.5f;

    const bool outlined = instance_.outline.value_or(look_.outline.enabled) && look_.outline.width > 0;
    const bool deferred = item.shading == Shading::physical && material.fits_gbuffer;
    item.data.flags = item.opaque ? float(outlined * flag_outlined + deferred * flag_deferred) : 0;
    item.data.tint = instance_.tint;
    item.data.emission = instance_.emission;
    item.data.rim = instance_.toon.rim;
    return item;
  }

  void add_primitive(std::size_t index, const GpuPrimitive& primitive, DrawList& list) {
    const Node& node = model_.nodes[index];
    Item item = describe(primitive);
    const glm::vec3 reach = add_morphs(index, item);
    const auto add = [&](const glm::mat4& matrix) {
      item.mirrored = glm::determinant(glm::mat3(matrix)) < 0;
      list.bounds.add(item.bounds);
      list.items.push_back(item);
    };

    item.skinned = node.skin != no_index && primitive.influences > 0;
    if (item.skinned) {
      const Joints& joints = joints_of(node.skin);
      for (std::size_t i = 0; i < std::min(primitive.joint_bounds.size(), joints.matrices.size()); ++i)
        item.bounds.add(grown(primitive.joint_bounds[i], reach).transformed(joints.matrices[i]));
      item.data.first_joint = float(joints.first);
      item.data.girth = least(item.bounds.size());
      return add(now_.nodes[index]);
    }
    for (std::size_t copy = 0; copy < std::max(node.instances.size(), std::size_t{1}); ++copy) {
      const auto place = [&](const Placed& placed) {
        return node.instances.empty() ? placed.nodes[index]
                                      : placed.nodes[index] * node.instances[copy].matrix();
      };
      const glm::mat4 matrix = place(now_);
      const glm::vec3 scale(glm::length(matrix[0]), glm::length(matrix[1]), glm::length(matrix[2]));
      item.data.rows = rows_of(matrix);
      item.data.previous_rows = rows_of(place(before_));
      item.data.girth = least(primitive.bounds.size() * scale);
      item.bounds = grown(primitive.bounds, reach).transformed(matrix);
      add(matrix);
    }
  }

  const Instance& instance_;
  const Model& model_;
  const GpuModel& uploaded_;
  const Look& look_;
  const Placed& now_;
  const Placed& before_;
  ListTexture& frame_data_;
  std::vector<Joints> skins_;
};

Placed place(const Instance& instance, const glm::mat4& matrix) {
  const Model& model = *instance.model;
  Placed placed{&model, matrix, world_matrices(model, instance.pose)};
  for (std::size_t node = 0; node < placed.nodes.size(); ++node) {
    placed.nodes[node] = matrix * placed.nodes[node];
    const auto& posed = instance.pose.morph_weights;
    const std::vector<float>& weights = node < posed.size() ? posed[node] : model.nodes[node].morph_weights;
    if (weights.empty()) continue;
    placed.morph_weights.resize(node + 1);
    placed.morph_weights[node] = weights;
  }
  return placed;
}

}  // namespace

Placements::Placements(const Scene& scene) {
  const std::vector<glm::mat4> matrices = instance_matrices(scene);
  placed_.reserve(matrices.size());
  for (std::size_t i = 0; i < matrices.size(); ++i) {
    const Instance& instance = scene.instances[i];
    placed_.push_back(instance.visible ? place(instance, matrices[i]) : Placed{});
    has_id_.push_back(instance.id.has_value());
    if (instance.id) by_id_.emplace(*instance.id, i);
  }
}

const Placed* Placements::find(const Scene& scene, std::size_t index) const {
  const Instance& instance = scene.instances[index];
  if (instance.id) {
    const auto found = by_id_.find(*instance.id);
    if (found == by_id_.end()) return nullptr;
    index = found->second;
  } else if (index >= placed_.size() || has_id_[index]) {
    return nullptr;
  }
  const Placed& placed = placed_[index];
  return placed.model == instance.model.get() && placed.nodes.size() == instance.model->nodes.size()
             ? &placed
             : nullptr;
}

Result<DrawList> flatten(const Scene& scene, const Look& look, const Placements& now,
                         const Placements& before, gpu::Device& device, Models& models,
                         ListTexture& frame_data) {
  DrawList list{.lights = scene.lights};
  list.items.reserve(scene.instances.size());
  for (std::size_t i = 0; i < scene.instances.size(); ++i) {
    const Instance& instance = scene.instances[i];
    const Result<GpuModel>& uploaded = uploaded_model(device, models, instance.model);
    HALATION_TRY(uploaded);
    if (!instance.visible || instance.tint.a <= 0) continue;
    const Placed* previous = before.find(scene, i);
    Flattener(instance, *uploaded, look, now[i], previous ? *previous : now[i], frame_data).add_to(list);
  }
  if (!(glm::length(list.bounds.size()) < 1e15f) || !(glm::length(list.bounds.center()) < 1e15f))
    return fail("the scene reaches too far to be drawn; check its transforms");
  return list;
}

float lowest_point(const Scene& scene, const Placements& now, const DrawList& list) {
  std::vector<std::pair<float, std::size_t>> reaches;
  for (const Item& item : list.items) {
    const auto instance = std::size_t(item.instance - scene.instances.data());
    if (reaches.empty() || reaches.back().second != instance) reaches.emplace_back(INFINITY, instance);
    reaches.back().first = std::min(reaches.back().first, item.bounds.min.y);
  }
  std::sort(reaches.begin(), reaches.end());
  const float tolerance = 1e-5f * glm::length(list.bounds.size());
  float lowest = INFINITY;
  for (const auto& [reach, instance] : reaches) {
    if (reach >= lowest - tolerance) break;
    lowest = std::min(lowest, instance_bounds(scene.instances[instance], now[instance].matrix).min.y);
  }
  return lowest;
}

}  // namespace halation::render
