// Writing look files.
#include <fmt/core.h>
#include <halation/io/look.hpp>
#include <halation/settings.hpp>

#include <algorithm>
#include <filesystem>

#include "io/file.hpp"

namespace halation::io {
namespace {

namespace fs = std::filesystem;

std::string seen_from(const std::string& folder, const std::string& path) {
  if (path.empty()) return {};
  std::error_code failed;
  const fs::path absolute = fs::absolute(path, failed);
  const fs::path seen =
      folder.empty() ? fs::weakly_canonical(absolute, failed) : fs::proximate(absolute, folder, failed);
  return failed ? path : seen.generic_string();
}

std::string comment(std::string_view text) {
  constexpr std::size_t width = 98;
  std::string lines;
  while (!text.empty()) {
    const std::size_t length =
        text.size() <= width ? text.size() : std::min(text.rfind(' ', width), text.size());
    lines += fmt::format("# {}\n", text.substr(0, length));
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  return lines;
}

std::string format_effect(const Look& look, const CustomEffect& effect, const std::string& folder) {
  std::string text = fmt::format("\n[[effect]]\nname = {}\n", to_text(effect.name));
  text += effect.path.empty() ? fmt::format("glsl = {}\n", to_text(effect.glsl))
                              : fmt::format("file = {}\n", to_text(seen_from(folder, effect.path)));
  text += fmt::format("after = {}\nspace = \"{}\"\nreads_neighbours = {}\nenabled = {}\n",
                      to_text(effect.after), effect.space == EffectSpace::display ? "display" : "linear",
                      effect.reads_neighbours, effect.enabled);
  for (const CustomEffect::Parameter& parameter : effect.parameters)
    if (const auto value = get(look, fmt::format("effect.{}.{}", effect.name, parameter.name)))
      text += fmt::format("parameters.{} = {}\n", parameter.name, to_text(*value));
  return text;
}

}  // namespace

std::string format_look(const Look& look, const std::string& folder) {
  std::vector<std::pair<std::string_view, std::string>> sections;
  for (const Setting& setting : settings()) {
    const std::size_t dot = setting.key.find('.');
    const std::string_view name = setting.key.substr(0, dot);
    auto section = std::find_if(sections.begin(), sections.end(),
                                [&](const auto& known) { return known.first == name; });
    if (section == sections.end()) section = sections.emplace(sections.end(), name, "");

    SettingValue value = get(look, setting.key).value();
    if (setting.names_a_file()) value = seen_from(folder, std::get<std::string>(value));
    const std::string range = setting.type == SettingType::boolean ? "" : "  # " + describe_range(setting);
    section->second += fmt::format("{}{} = {}{}\n", comment(setting.help), setting.key.substr(dot + 1),
                                   to_text(value), range);
  }

  std::string text = "version = 1\n";
  for (const auto& [name, rows] : sections) text += fmt::format("\n[{}]\n{}", name, rows);
  for (const CustomEffect& effect : look.effects) text += format_effect(look, effect, folder);
  return text;
}

Result<> write_look(const std::string& path, const Look& look) {
  if (auto valid = validate(look); !valid) return valid;
  const fs::path folder = fs::path(path).parent_path();
  return write_text(path, format_look(look, folder.empty() ? "." : folder.string()));
}

}  // namespace halation::io
