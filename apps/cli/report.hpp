// Facts about something, printed as an outline or as JSON.
#pragma once

#include <halation/settings.hpp>

namespace halation::cli {

// A value, a list, or a record whose children have names.
struct Report {
  enum class Kind { value, list, record };

  Report() = default;
  Report(SettingValue scalar) : kind(Kind::value), value(std::move(scalar)) {}
  static Report list();

  Report& add(std::string child_name, Report child);
  Report& add(std::string child_name, SettingValue child) {
    return add(std::move(child_name), Report(std::move(child)));
  }
  Report& append(Report item) { return add({}, std::move(item)); }

  template <class Items, class Describe>
  Report& add_list(std::string child_name, const Items& items, Describe describe) {
    Report described = list();
    for (const auto& item : items) described.append(Report(describe(item)));
    return add(std::move(child_name), std::move(described));
  }

  Kind kind = Kind::record;
  std::string name;
  SettingValue value;
  std::vector<Report> children;
};

void print_report(const Report& report, bool as_json);

}  // namespace halation::cli
