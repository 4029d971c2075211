// FBX blend shapes as morph weights. assimp gives each shape's vertices, but not when it is reached.
#include "io/model/fbx/blend_shapes.hpp"

#include "io/model/fbx/rig.hpp"

namespace halation::io::fbx {
namespace {

// One slider, which passes through each of its shapes at some percentage and through none at 0.
struct Slider {
  const Object* object = nullptr;
  double rest = 0;
  std::map<double, int> target_at{{0, no_index}};
};

struct Sliders {
  std::vector<Slider> list;
  std::vector<std::string> target_names;

  // Beyond its first and last shapes, a slider carries on in a straight line.
  std::vector<float> weights(const Take& take, double time) const {
    std::vector<float> all(target_names.size());
    for (const Slider& slider : list) {
      if (slider.target_at.size() < 2) continue;
      const double percent = take.at(slider.object, "DeformPercent", glm::dvec3(slider.rest), time).x;
      auto above = slider.target_at.upper_bound(percent);
      if (above == slider.target_at.end()) --above;
      if (above == slider.target_at.begin()) ++above;
      const auto below = std::prev(above);
      const auto share = float((percent - below->first) / (above->first - below->first));
      if (above->second != no_index) all[above->second] = share;
      if (below->second != no_index) all[below->second] = 1 - share;
    }
    return all;
  }
};

Result<Sliders> read_sliders(Import& import, const Object& geometry) {
  Sliders sliders;
  for (const Object* deformer : geometry.sources("Deformer", "BlendShape")) {
    for (const Object* channel : deformer->sources("Deformer", "BlendShapeChannel")) {
      const Record& record = *channel->record;
      const auto percents = read_array(record["FullWeights"]);
      HALATION_TRY(percents);
      HALATION_TRY(import.budget.spend(1 + channel->links.size() + percents->size(), 128));
      Slider slider{channel,
                    number_property(record, "DeformPercent", record["DeformPercent"].field(0).number)};
      const std::vector<const Object*> shapes = channel->sources("Geometry", "Shape");
      for (std::size_t i = 0; i < shapes.size(); ++i) {
        const double percent = percents->size() == shapes.size()
                                   ? (*percents)[i]
                                   : 100.0 * double(i + 1) / double(shapes.size());
        if (std::isfinite(percent)) slider.target_at.emplace(percent, int(sliders.target_names.size()));
        sliders.target_names.push_back(shapes[i]->name());
      }
      sliders.list.push_back(std::move(slider));
    }
  }
  return sliders;
}

// assimp keeps the file's order up to version 5.2. Later versions do not, but their names can be matched.
void sort_targets(const std::vector<std::string>& names, Primitive& primitive) {
  std::map<std::string, std::size_t> places;
  for (std::size_t i = 0; i < names.size(); ++i) places.emplace(names[i], i);
  std::vector<MorphTarget>& targets = primitive.morph_targets;
  if (places.size() == names.size() && std::all_of(targets.begin(), targets.end(), [&](const MorphTarget& t) {
        return places.contains(t.name);
      }))
    std::sort(targets.begin(), targets.end(),
              [&](const MorphTarget& a, const MorphTarget& b) { return places[a.name] < places[b.name]; });
}

}  // namespace

Result<> add_blend_shapes(Import& import, const Object& geometry, std::span<const Take> takes, int node,
                          Model& model) {
  const Result<Sliders> sliders = read_sliders(import, geometry);
  HALATION_TRY(sliders);
  if (sliders->target_names.empty()) return {};
  for (Primitive& primitive : model.meshes[model.nodes[node].mesh].primitives)
    sort_targets(sliders->target_names, primitive);
  model.nodes[node].morph_weights = sliders->weights({}, 0);

  for (std::size_t i = 0; i < takes.size(); ++i) {
    std::vector<const Curves*> curves;
    for (const Slider& slider : sliders->list)
      if (const Curves* found = takes[i].find(slider.object, "DeformPercent")) curves.push_back(found);
    if (curves.empty()) continue;
    const bool in_betweens = sliders->target_names.size() > sliders->list.size();
    const Result<std::vector<double>> times = sample_times(import, takes[i], curves, in_betweens);
    HALATION_TRY(times);
    HALATION_TRY(import.budget.spend(times->size(), sliders->target_names.size() * sizeof(float)));
    Channel channel{node, NodeProperty::morph_weights};
    for (const double time : *times) {
      const std::vector<float> weights = sliders->weights(takes[i], time);
      channel.times.push_back(float(time - takes[i].start));
      channel.values.insert(channel.values.end(), weights.begin(), weights.end());
    }
    model.clips[i].channels.push_back(std::move(channel));
  }
  return {};
}

}  // namespace halation::io::fbx
