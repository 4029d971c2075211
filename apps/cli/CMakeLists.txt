find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

add_executable(halation)
halation_sources(halation .)
target_link_libraries(halation PRIVATE
  halation::headless halation::io CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
set_property(SOURCE arguments.cpp PROPERTY COMPILE_DEFINITIONS HALATION_VERSION="${PROJECT_VERSION}")
if(NOT MSVC)
  # Text in, text out, on large header libraries: optimising these only slows the build.
  set_source_files_properties(arguments.cpp report.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
add_dependencies(programs halation)
if(HALATION_VULKAN)
  target_link_libraries(halation PRIVATE halation::shaders)
  set_property(SOURCE shaders_command.cpp PROPERTY COMPILE_DEFINITIONS HALATION_VULKAN)
endif()
