// Files as a release stored them. Neither they nor the programs beside them may change: see docs/testing.md.
#pragma once

#include "support/files.hpp"

namespace halation::test {

inline std::string released(const std::string& name) {
  return source_path("tests/compat/v1/" + name);
}

}  // namespace halation::test
