# halation::vulkan. It takes Vulkan's headers but not its loader, which a host supplies or headless opens.
find_package(Threads REQUIRED)
find_package(SPIRV-Tools-opt CONFIG REQUIRED)
find_package(SPIRV-Tools-link CONFIG REQUIRED)
find_package(glslang CONFIG REQUIRED)
find_package(spirv_cross_core CONFIG REQUIRED)
find_path(VULKAN_INCLUDE_DIR vulkan/vulkan_core.h HINTS $ENV{VULKAN_SDK}/include REQUIRED)

halation_library(vulkan gpu/spirv gpu/vulkan)
target_include_directories(halation_vulkan SYSTEM PUBLIC $<BUILD_INTERFACE:${VULKAN_INCLUDE_DIR}>)
target_link_libraries(halation_vulkan
  PUBLIC halation::post
  PRIVATE glslang::SPIRV glslang::glslang glslang::glslang-default-resource-limits spirv-cross-core)
