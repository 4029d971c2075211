#include <gtest/gtest.h>

#include "support/device.hpp"

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  constexpr std::string_view flag = "--device=";
  for (int i = 1; i < argc; ++i)
    if (const std::string_view argument = argv[i]; argument.starts_with(flag))
      halation::test::choose_device(argument.substr(flag.size()));
  return RUN_ALL_TESTS();
}
