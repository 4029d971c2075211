#include "core/error.hpp"

#include <cstdio>
#include <cstdlib>

namespace halation {

void detail::unchecked_result(const Error& error) {
  std::fprintf(stderr, "halation: value() of a failed Result: %s\n", error.message.c_str());
  std::abort();
}

void warn(const WarningHandler& handler, const Warning& warning) {
  if (handler) return handler(warning);
  std::fprintf(stderr, "halation: warning: %s\n", warning.message.c_str());
}

}  // namespace halation
