#include "io/scene/table_reader.hpp"

#include <algorithm>
#include <charconv>
#include <glm/trigonometric.hpp>

#include "core/color.hpp"
#include "core/error.hpp"
#include "core/setting_value.hpp"
#include "core/spelling.hpp"

namespace halation::io {

std::optional<glm::vec3> parse_srgb_color(std::string_view text) {
  constexpr std::pair<std::string_view, std::string_view> names[] = {
      {"black", "#000"}, {"white", "#fff"}, {"grey", "#808080"}, {"gray", "#808080"}, {"red", "#f00"},
      {"green", "#0f0"}, {"blue", "#00f"},  {"cyan", "#0ff"},    {"magenta", "#f0f"}, {"yellow", "#ff0"}};
  for (const auto& [name, hex] : names)
    if (lower_case(text) == name) text = hex;
  if (!text.starts_with('#') || (text.size() != 4 && text.size() != 7)) return std::nullopt;

  const std::size_t digits = text.size() / 3;
  glm::vec3 color{};
  for (int channel = 0; channel < 3; ++channel) {
    const char* start = text.data() + 1 + channel * digits;
    unsigned code = 0;
    if (std::from_chars(start, start + digits, code, 16).ptr != start + digits) return std::nullopt;
    color[channel] = srgb_to_linear(float(code) / (digits == 1 ? 15.0f : 255.0f));
  }
  return color;
}

TableReader::TableReader(const TomlFile& file, const TomlNode& table, std::string name)
    : file_(file), table_(table), name_(std::move(name)) {
  if (table.kind != TomlNode::Kind::table)
    error_ = file.error_at(table, fmt::format("{0} must be a table, written [{0}]", name_));
}

const TomlNode* TableReader::take(std::string_view key) {
  known_.push_back(key);
  return table_.find(key);
}

std::span<const TomlNode> TableReader::take_tables(std::string_view key) {
  const TomlNode* list = take(key);
  if (list && list->kind == TomlNode::Kind::list) return list->children;
  // [model] for [[model]] can mean only one thing.
  if (list && list->kind == TomlNode::Kind::table) return {list, 1};
  if (list) fail_at(key, fmt::format("write each {0} under [[{0}]]", key));
  return {};
}

void TableReader::fail_at(std::string_view key, std::string_view message) {
  const TomlNode* node = table_.find(key);
  if (!error_) error_ = file_.error_at(node ? *node : table_, message);
}

std::optional<SettingValue> TableReader::conformed(std::string_view key, Setting setting) {
  const TomlNode* node = take(key);
  if (!node) return std::nullopt;
  const std::string full_key = fmt::format("{}.{}", name_, key);
  setting.key = full_key;
  return checked(key, conform(setting, node->value));
}

bool TableReader::read(std::string_view key, bool& field) {
  const auto value = conformed(key, {.type = SettingType::boolean});
  if (value) field = std::get<bool>(*value);
  return value.has_value();
}

bool TableReader::read(std::string_view key, std::string& field) {
  const TomlNode* node = take(key);
  const auto* text =
      node && node->kind == TomlNode::Kind::value ? std::get_if<std::string>(&node->value) : nullptr;
  if (node && !text) fail_at(key, fmt::format("{}.{} must be text in quotes", name_, key));
  if (text) field = *text;
  return text != nullptr;
}

bool TableReader::read(std::string_view key, float& field, Range range) {
  const auto value = conformed(key, {.type = SettingType::number, .min = range.min, .max = range.max});
  if (value) field = float(std::get<double>(*value));
  return value.has_value();
}

bool TableReader::read(std::string_view key, std::optional<float>& field, Range range) {
  float number = 0;
  const bool found = read(key, number, range);
  if (found) field = number;
  return found;
}

bool TableReader::read(std::string_view key, glm::vec3& field, Range range) {
  const TomlNode* node = take(key);
  if (!node) return false;
  const auto value = conform({.type = SettingType::color, .min = range.min, .max = range.max}, node->value);
  if (!value) {
    fail_at(key, fmt::format("{}.{} cannot be {}; it takes three numbers, each {:g} to {:g}", name_, key,
                             to_text(node->value), range.min, range.max));
    return false;
  }
  const auto& numbers = std::get<std::vector<double>>(*value);
  field = {numbers[0], numbers[1], numbers[2]};
  return true;
}

bool TableReader::read_angle(std::string_view key, float& field, Range degrees) {
  const bool found = read(key, field, degrees);
  if (found) field = glm::radians(field);
  return found;
}

bool TableReader::read_color(std::string_view key, glm::vec3& field) {
  const TomlNode* node = take(key);
  const auto* text = node ? std::get_if<std::string>(&node->value) : nullptr;
  const auto color = text ? parse_srgb_color(*text) : std::nullopt;
  if (color) field = *color;
  return color || read(key, field, not_negative);
}

bool TableReader::read_path(std::string_view key, std::string& field) {
  const bool found = read(key, field);
  if (found) field = file_.resolve(field);
  return found;
}

std::optional<int> TableReader::choice(std::string_view key, const std::vector<std::string_view>& names) {
  const auto value = conformed(key, {.type = SettingType::choice, .choices = names});
  if (!value) return std::nullopt;
  return int(std::find(names.begin(), names.end(), std::get<std::string>(*value)) - names.begin());
}

Result<> TableReader::finish() const {
  if (table_.kind == TomlNode::Kind::table)
    for (const TomlNode& node : table_.children)
      if (std::find(known_.begin(), known_.end(), node.key) == known_.end())
        return file_.error_at(node, fmt::format("{} has no key \"{}\"; did you mean {}?", name_, node.key,
                                                nearest(node.key, known_)));
  return error_ ? Result<>(*error_) : Result<>();
}

}  // namespace halation::io
