// The boundary between code that may throw or does not know the file's name, and the public API.
#pragma once

#include <exception>
#include <new>
#include <string_view>

#include "core/error.hpp"

namespace halation::io {

/// Returns the Result of `work`, turning an exception into an error and putting `name` before any error.
template <class Work>
auto guarded(std::string_view name, Work work) -> decltype(work()) {
  try {
    auto result = work();
    if (!result) return fail("{}: {}", name, result.error().message);
    return result;
  } catch (const std::bad_alloc&) {
    return fail("{}: there is not enough memory for it", name);
  } catch (const std::exception& exception) {
    return fail("{}: {}", name, exception.what());
  }
}

}  // namespace halation::io
