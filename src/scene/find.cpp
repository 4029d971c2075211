// Finding a model's parts by the names that people type.
#include <halation/model.hpp>

#include <algorithm>

#include "core/error.hpp"
#include "core/spelling.hpp"

namespace halation {
namespace {

// Exporters put the rig's name or a namespace first: "Armature|walk", "mixamorig:Hips".
std::string_view without_prefix(std::string_view name) {
  const std::size_t separator = name.find_last_of("|:");
  return separator == std::string_view::npos ? name : name.substr(separator + 1);
}

class Names {
 public:
  void add(std::string_view name, std::size_t index) {
    if (name.empty()) return;
    names_.push_back(name);
    indices_.push_back(int(index));
  }

  Result<int> find(std::string_view kind, std::string_view wanted) const {
    for (std::size_t i = 0; i < names_.size(); ++i)
      if (names_[i] == wanted) return indices_[i];
    const std::string lower = lower_case(wanted);
    for (std::size_t i = 0; i < names_.size(); ++i)
      if (lower_case(names_[i]) == lower) return indices_[i];
    for (std::size_t i = 0; i < names_.size(); ++i)
      if (lower_case(without_prefix(names_[i])) == lower) return indices_[i];
    return not_found(kind, wanted);
  }

 private:
  Error not_found(std::string_view kind, std::string_view wanted) const {
    if (names_.empty()) return fail("no {0} is named \"{1}\": the model has no named {0}s", kind, wanted);
    std::vector<std::string_view> short_names(names_.size());
    std::transform(names_.begin(), names_.end(), short_names.begin(), without_prefix);
    constexpr std::size_t most_listed = 100;
    const std::size_t shown = std::min(names_.size(), most_listed);
    return fail("no {0} is named \"{1}\"; did you mean \"{2}\"? The {0}s are: {3}{4}", kind, wanted,
                nearest(without_prefix(wanted), short_names), listed(std::span(names_).first(shown)),
                shown < names_.size() ? fmt::format(" and {} more", names_.size() - shown) : "");
  }

  std::vector<std::string_view> names_;
  std::vector<int> indices_;
};

template <class Part>
Result<int> find_in(const std::vector<Part>& parts, std::string_view kind, std::string_view wanted) {
  Names names;
  for (std::size_t i = 0; i < parts.size(); ++i) names.add(parts[i].name, i);
  return names.find(kind, wanted);
}

}  // namespace

Result<int> find_node(const Model& model, std::string_view name) {
  return find_in(model.nodes, "node", name);
}

Result<int> find_clip(const Model& model, std::string_view name) {
  return find_in(model.clips, "clip", name);
}

Result<int> find_camera_node(const Model& model, std::string_view name) {
  Names names;
  for (std::size_t i = 0; i < model.nodes.size(); ++i) {
    const Node& node = model.nodes[i];
    if (node.camera < 0 || std::size_t(node.camera) >= model.cameras.size()) continue;
    names.add(node.name, i);
    if (model.cameras[node.camera].name != node.name) names.add(model.cameras[node.camera].name, i);
  }
  return names.find("camera", name);
}

}  // namespace halation
