// Making and passing on errors and warnings.
#pragma once

#include <fmt/core.h>
#include <halation/result.hpp>

namespace halation {

template <class... Args>
Error fail(fmt::format_string<Args...> format, Args&&... args) {
  return {fmt::format(format, std::forward<Args>(args)...)};
}

/// Hands `warning` to `handler`, or to standard error if there is none.
void warn(const WarningHandler& handler, const Warning& warning);

}  // namespace halation

/// Returns the error of a failed Result from the enclosing function.
#define HALATION_TRY(...)                                                   \
  do {                                                                      \
    if (const auto& tried_ = (__VA_ARGS__); !tried_) return tried_.error(); \
  } while (false)
