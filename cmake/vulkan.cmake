# halation::vulkan. It takes Vulkan's headers but not its loader, which a host supplies or headless opens.
include(${CMAKE_CURRENT_LIST_DIR}/find_shader_tools.cmake)
find_path(VULKAN_INCLUDE_DIR vulkan/vulkan_core.h HINTS $ENV{VULKAN_SDK}/include REQUIRED)

halation_library(vulkan gpu/spirv gpu/vulkan)
target_include_directories(halation_vulkan SYSTEM PUBLIC $<BUILD_INTERFACE:${VULKAN_INCLUDE_DIR}>)
target_link_libraries(halation_vulkan
  PUBLIC halation::post
  PRIVATE glslang::SPIRV glslang::glslang glslang::glslang-default-resource-limits spirv-cross-core)
if(NOT MSVC)
  # glslang is built with no RTTI, which this check of UBSan's would need.
  set_source_files_properties(gpu/spirv/compiler.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=vptr)
endif()

# halation::shaders, which shares its compiler.
find_package(nlohmann_json REQUIRED)
halation_library(shaders export)
target_link_libraries(halation_shaders
  PUBLIC halation::post
  PRIVATE halation::vulkan spirv-cross-hlsl $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
if(NOT MSVC)
  # It runs once, on a large header library: optimising it only slows the build.
  set_source_files_properties(export/manifest.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
