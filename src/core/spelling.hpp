// Forgiving comparison of names, for "did you mean" messages.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace halation {

/// `text` with ASCII letters in lower case, whatever the locale.
std::string lower_case(std::string_view text);

/// The candidate that is fewest edits from `name`, or begins with it, ignoring case; empty if there are none.
std::string_view nearest(std::string_view name, std::span<const std::string_view> candidates);

/// "a, b, c".
std::string listed(std::span<const std::string_view> names);

}  // namespace halation
