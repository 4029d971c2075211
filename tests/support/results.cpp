#include "support/results.hpp"

namespace halation::test {

testing::AssertionResult mentions(std::string_view text, std::initializer_list<std::string_view> parts) {
  for (const std::string_view part : parts)
    if (text.find(part) == std::string_view::npos)
      return testing::AssertionFailure() << '"' << text << "\" does not mention \"" << part << '"';
  return testing::AssertionSuccess();
}

}  // namespace halation::test
