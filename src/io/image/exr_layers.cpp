// The names that renderers and compositors give to layers and channels.
#include "io/image/exr_layers.hpp"

#include <algorithm>
#include <charconv>
#include <map>

#include "core/spelling.hpp"

namespace halation::io {
namespace {

using Names = std::initializer_list<std::string_view>;

bool is_one_of(std::string_view name, Names names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string before_last_dot(const std::string& name) {
  const std::size_t dot = name.rfind('.');
  return dot == std::string::npos ? "" : name.substr(0, dot);
}

std::string after_last_dot(const std::string& name) {
  return name.substr(name.rfind('.') + 1);
}

/// The first channel that ends in one of `suffixes`.
std::string any_channel(const ExrLayer& layer, Names suffixes) {
  for (const std::string_view suffix : suffixes)
    if (std::string channel = layer.channel(suffix); !channel.empty()) return channel;
  return {};
}

// "Storing Multi-View Images in OpenEXR Files" puts the view just before the channel's own name.
ExrLayer make_layer(const ExrPart& part, int index, const std::string& prefix) {
  ExrLayer layer{.part = index, .name = prefix, .prefix = prefix, .view = part.view};
  std::string path = prefix;
  if (const std::string last = after_last_dot(prefix);
      !last.empty() && (last == part.view || std::count(part.views.begin(), part.views.end(), last) > 0)) {
    layer.view = last;
    path = before_last_dot(prefix);
  } else if (prefix.empty() && !part.views.empty()) {
    layer.view = part.views.front();
  }
  if (path.empty()) {
    path = part.name;
    if (!part.view.empty() && path.size() > part.view.size() && path.ends_with(part.view))
      path.resize(path.size() - part.view.size() - 1);
  }
  if (prefix.empty()) layer.name = part.name.empty() ? "rgba" : part.name;
  layer.group = lower_case(before_last_dot(path));
  layer.pass = lower_case(after_last_dot(path));
  return layer;
}

/// Red, green and blue, or luminance thrice; empty if the layer holds data and not colour.
std::vector<std::string> color_channels(const ExrLayer& layer) {
  std::vector<std::string> rgb{any_channel(layer, {"r", "red"}), any_channel(layer, {"g", "green"}),
                               any_channel(layer, {"b", "blue"})};
  if (std::any_of(rgb.begin(), rgb.end(), [](const std::string& name) { return !name.empty(); })) return rgb;
  const std::string luminance = layer.channel("y");
  if (luminance.empty() || !layer.channel("x").empty()) return {};
  return {luminance, luminance, luminance};
}

/// A vector's components in their natural order, where the file has them in that of the alphabet.
std::vector<std::string> data_channels(const ExrLayer& layer) {
  if (!layer.channel("x").empty() && !layer.channel("y").empty())
    return {layer.channel("x"), layer.channel("y"), layer.channel("z")};
  std::vector<std::string> channels = layer.channels;
  channels.resize(3, channels.size() == 1 ? channels.front() : "");
  return channels;
}

/// The candidates with the highest `score`, if that is above 0.
template <class Score>
std::vector<ExrLayer> best_of(const std::vector<ExrLayer>& layers, Score score) {
  std::vector<ExrLayer> best;
  int highest = 1;
  for (const ExrLayer& layer : layers) {
    const int points = score(layer);
    if (points > highest) best.clear();
    if (points >= highest) best.push_back(layer);
    highest = std::max(highest, points);
  }
  return best;
}

// Unreal's Movie Render Queue puts the name of the render pass before that of its material.
bool is_unreal(const ExrLayer& layer, std::string_view material) {
  // With several cameras, the camera's name follows.
  return (layer.pass + "_").find("movierenderqueue_" + std::string(material) + "_") != std::string::npos;
}

bool is_beauty(const ExrLayer& layer) {
  return is_one_of(layer.pass,
                   {"combined", "beauty", "rgba", "rgb", "color", "c", "image", "ci", "finalimage"});
}

// The inverse of how messages and `halation info` print a byte that a terminal must not get.
std::string unescaped(std::string_view name) {
  std::string bytes;
  while (!name.empty()) {
    unsigned code = 0;
    const bool is_escape = name.size() >= 4 && name.starts_with("\\x") &&
                           std::from_chars(name.data() + 2, name.data() + 4, code, 16).ptr == name.data() + 4;
    bytes += is_escape ? char(code) : name[0];
    name.remove_prefix(is_escape ? 4 : 1);
  }
  return bytes;
}

int picture_score(const ExrLayer& layer) {
  if (color_channels(layer).empty()) return 1;
  const bool beauty = is_beauty(layer);
  if (layer.prefix.empty() && (beauty || layer.pass.empty())) return 6;
  if (beauty) return layer.group == "composite" ? 5 : 4;
  return layer.prefix.empty() && layer.part == 0 ? 3 : 2;
}

/// 0 if `layer` belongs to another view or another render layer than `picture`.
int kinship(const ExrLayer& layer, const ExrLayer& picture) {
  const auto differ = [](const std::string& a, const std::string& b) {
    return !a.empty() && !b.empty() && a != b;
  };
  if (differ(layer.view, picture.view)) return 0;
  if (differ(layer.group, picture.group) && picture.group != "composite") return 0;
  return 1 + 2 * (layer.view == picture.view) + (layer.group == picture.group);
}

bool is_depth_name(const ExrLayer& layer) {
  return is_one_of(layer.pass, {"depth", "z", "zdepth", "vrayzdepth"}) || is_unreal(layer, "worlddepth");
}

/// The channel that is depth by its name; empty if there is none.
std::string usual_depth(const ExrLayer& layer) {
  if (is_depth_name(layer))
    return layer.channels.size() == 1 ? layer.channels.front() : any_channel(layer, {"z", "r", "y"});
  // Beside an X, a Z is part of a vector. Alone under another name, it is mist or the like.
  const bool beside_color = layer.prefix.empty() || !color_channels(layer).empty();
  return beside_color && layer.channel("x").empty() ? any_channel(layer, {"z", "depth"}) : "";
}

// These encode either pixels, or a range of them about 0.5, as the artist chose.
bool is_renderers_motion(const ExrLayer& layer) {
  return is_one_of(layer.pass,
                   {"velocity", "vrayvelocity", "motionvector", "motionvectors", "motion_vector"});
}

bool points_forward_by_name(const ExrLayer& layer) {
  return layer.pass == "forward" || is_renderers_motion(layer) || is_unreal(layer, "motionvectors");
}

std::vector<std::string> motion_channels(const ExrLayer& layer) {
  for (const std::string_view pair : {"xy", "uv", "rg"}) {
    std::vector<std::string> channels{layer.channel(pair.substr(0, 1)), layer.channel(pair.substr(1))};
    if (!channels[0].empty() && !channels[1].empty()) return channels;
  }
  return {};
}

}  // namespace

std::string ExrLayer::channel(std::string_view suffix) const {
  for (const std::string& full_name : channels)
    if (lower_case(after_last_dot(full_name)) == suffix) return full_name;
  return {};
}

ExrLayers::ExrLayers(std::span<const ExrPart> parts) : parts_(parts) {
  std::map<std::string, int> uses;
  for (int index = 0; index < int(parts.size()); ++index) {
    std::map<std::string, std::vector<std::string>> by_prefix;
    for (const ImageInfo::Channel& channel : parts[index].channels)
      by_prefix[before_last_dot(channel.name)].push_back(channel.name);
    for (auto& [prefix, channels] : by_prefix) {
      layers_.push_back(make_layer(parts[index], index, prefix));
      layers_.back().channels = std::move(channels);
      ++uses[layers_.back().name];
    }
  }
  for (ExrLayer& layer : layers_) {
    const ExrPart& part = parts[layer.part];
    if (uses[layer.name] == 1 || layer.prefix.empty() || part.name.empty()) continue;
    layer.name = layer.channels.size() == part.channels.size() ? part.name : part.name + "." + layer.prefix;
  }
}

std::vector<std::string> ExrLayers::names() const {
  std::vector<std::string> names;
  names.reserve(layers_.size());
  for (const ExrLayer& layer : layers_) names.push_back(layer.name);
  return names;
}

std::string ExrLayers::listing() const {
  std::string text;
  for (const ExrLayer& layer : layers_) {
    text += (text.empty() ? "" : ", ") + layer.name + " (";
    for (const std::string& channel : layer.channels) text += after_last_dot(channel) + " ";
    text.back() = ')';
  }
  return text;
}

std::vector<ExrLayer> ExrLayers::named(const std::string& name) const {
  if (const std::string bytes = unescaped(name); bytes != name)
    if (auto found = named(bytes); !found.empty()) return found;
  const std::string lower = lower_case(name);
  std::vector<ExrLayer> found = best_of(layers_, [&](const ExrLayer& layer) {
    return layer.name == name ? 2 : lower_case(layer.name) == lower || lower_case(layer.prefix) == lower;
  });
  if (!found.empty()) return found;

  for (const ExrLayer& layer : layers_)
    for (const std::string& channel : layer.channels) {
      const std::string suffix = after_last_dot(channel);
      if (lower_case(channel) != lower && lower_case(layer.name + "." + suffix) != lower &&
          layer.pass + "." + lower_case(suffix) != lower)
        continue;
      found.push_back(layer);
      found.back().channels = {channel};
    }
  if (!found.empty()) return found;

  return best_of(layers_, [&](const ExrLayer& layer) {
    return int(is_one_of(lower, {layer.pass, layer.group, layer.group + "." + layer.pass,
                                 lower_case(layer.view), lower_case(parts_[layer.part].name)}));
  });
}

Result<ExrLayer> ExrLayers::main_picture(std::vector<ExrLayer> candidates) const {
  candidates = best_of(candidates, [this](const ExrLayer& layer) {
    const ExrPart& part = parts_[layer.part];
    const bool first_view = !part.views.empty() && layer.view == part.views.front();
    return part.deep ? 1 : 2 * picture_score(layer) + first_view;
  });
  if (candidates.empty()) return fail("it has no channels");
  // Views of one picture are no real choice: the first is the default.
  const ExrLayer& first = candidates.front();
  for (const ExrLayer& other : candidates)
    if (other.pass != first.pass || other.group != first.group)
      return fail("both \"{}\" and \"{}\" could be the picture; choose with --layer from: {}", first.name,
                  other.name, listing());
  return first;
}

Result<ExrChoice> ExrLayers::color(const std::string& name) const {
  const std::vector<ExrLayer> candidates = name.empty() ? layers_ : named(name);
  if (candidates.empty() && !name.empty())
    return fail("there is no layer \"{}\"; it has: {}", name, listing());
  const auto layer = main_picture(candidates);
  if (!layer) return layer.error();
  const bool alone = layer->channels.size() == 1;
  std::vector<std::string> channels = color_channels(*layer);
  if (channels.empty() || alone) channels = data_channels(*layer);
  channels.push_back(alone ? "" : any_channel(*layer, {"a", "alpha"}));
  // RenderMan's alpha, "a", stands beside "Ci" and not in it.
  for (const ExrLayer& other : layers_)
    if (!alone && channels[3].empty() && is_beauty(*layer) && other.part == layer->part &&
        other.prefix.empty() && color_channels(other).empty())
      channels[3] = other.channel("a");
  return ExrChoice{*layer, channels};
}

std::optional<ExrChoice> ExrLayers::depth(const std::string& name, const ExrLayer& picture) const {
  const bool asked = !name.empty();
  const auto found = best_of(asked ? named(name) : layers_, [&](const ExrLayer& layer) {
    const bool usual = !parts_[layer.part].deep && !usual_depth(layer).empty();
    return asked ? 1 + kinship(layer, picture) + 8 * usual : usual * kinship(layer, picture);
  });
  if (found.empty()) return std::nullopt;
  const ExrLayer& layer = found.front();
  std::string channel = usual_depth(layer);
  if (channel.empty()) channel = any_channel(layer, {"z", "r", "y"});
  return ExrChoice{layer, {channel.empty() ? layer.channels.front() : channel}};
}

std::optional<ExrChoice> ExrLayers::motion(const std::string& name, const ExrLayer& picture) const {
  const bool asked = !name.empty();
  std::vector<ExrLayer> candidates = asked ? named(name) : layers_;
  // One channel's name stands for its whole layer.
  for (ExrLayer& candidate : candidates)
    for (const ExrLayer& whole : layers_)
      if (asked && whole.part == candidate.part && whole.prefix == candidate.prefix) candidate = whole;

  const auto found = best_of(candidates, [&](const ExrLayer& layer) {
    if (parts_[layer.part].deep || motion_channels(layer).empty()) return 0;
    // Motion since the last frame is what we want; motion to the next only stands in for it.
    const int usual = is_one_of(layer.pass, {"vector", "backward"}) ? 2 : points_forward_by_name(layer);
    const int kin = kinship(layer, picture);
    return asked || (usual > 0 && kin > 0) ? 1 + kin + 8 * usual : 0;
  });
  if (found.empty()) return std::nullopt;
  return ExrChoice{found.front(), motion_channels(found.front())};
}

DepthCoding depth_coding(const ExrLayer& layer) {
  return {.metres = is_unreal(layer, "worlddepth") ? 0.01f : 1,
          .may_be_mapped = is_one_of(layer.pass, {"zdepth", "vrayzdepth"})};
}

MotionCoding motion_coding(const ExrLayer& layer) {
  return {
      .forward = points_forward_by_name(layer) || (layer.pass != "backward" && !layer.channel("u").empty()),
      .normalised = is_unreal(layer, "motionvectors"),
      .may_be_centred = is_renderers_motion(layer)};
}

}  // namespace halation::io
