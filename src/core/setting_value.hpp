// Reading what people write as a setting's value.
#pragma once

#include <halation/settings.hpp>

#include <optional>

namespace halation {

// A number in the C locale, whatever the host's is; none if `text` holds anything else.
std::optional<double> parse_number(std::string_view text);

// "1, 2, 3" or "[1, 2, 3]", or a single number as a list of one.
std::optional<std::vector<double>> as_numbers(const SettingValue& value);

// `value` in the setting's own type and spelling, or an error that gives the key and range.
Result<SettingValue> conform(const Setting& setting, const SettingValue& value);

// The double that prints as `value` does: 0.04, not 0.03999999910593033.
double shortest_double(float value);

}  // namespace halation
