#include <gtest/gtest.h>

#include "support/device.hpp"

// Mesa 22's software drivers and the validation layer lose memory of their own. Objects that we fail to
// destroy are caught by the device's counters and by that layer. assimp 5.2 loses the keys of an FBX morph
// clip.
extern "C" const char* __lsan_default_suppressions() {
  return "leak:libvulkan_lvp.so\nleak:swrast_dri.so\nleak:libVkLayer_khronos_validation.so\nleak:libassimp."
         "so\n";
}

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  constexpr std::string_view flag = "--device=";
  for (int i = 1; i < argc; ++i)
    if (const std::string_view argument = argv[i]; argument.starts_with(flag))
      halation::test::choose_device(argument.substr(flag.size()));
  return RUN_ALL_TESTS();
}
