// Running the built `halation` as a user would.
#pragma once

#include <halation/io/image.hpp>

#include "support/files.hpp"
#include "support/pictures.hpp"
#include "support/results.hpp"

namespace halation::test {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// Each test works in a folder of its own.
class Command : public testing::Test {
 protected:
  /// A shell line in which `halation` is the built program.
  Outcome shell(const std::string& line) const;
  /// `halation ARGUMENTS`, which must succeed.
  Outcome done(const std::string& arguments) const;
  /// Passes if `halation ARGUMENTS` exits with `status` and its message holds every one of `parts`.
  testing::AssertionResult refused(const std::string& arguments, int status,
                                   std::initializer_list<std::string_view> parts) const;

  void save(const std::string& name, const Image& image) const;
  Image load(const std::string& name) const;
  bool exists(const std::string& name) const;

  TempDir dir;
};

}  // namespace halation::test
