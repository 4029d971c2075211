# A program of its own, which `halation view` starts: loading SDL would slow every other command.
find_package(OpenGL REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(SDL2 REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)

add_executable(halation-view)
halation_sources(halation-view .)
target_link_libraries(halation-view PRIVATE halation_options PkgConfig::imgui SDL2::SDL2 OpenGL::GL ${CMAKE_DL_LIBS})
add_dependencies(programs halation-view)
