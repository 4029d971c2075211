# What the libraries need under Emscripten, where the system's libraries serve only as headers.

# Each is linked into one folder, since the system's include folder would hide Emscripten's C library.
set(borrowed_headers ${PROJECT_BINARY_DIR}/borrowed)
file(MAKE_DIRECTORY ${borrowed_headers})
foreach(name fmt glm nlohmann stb tiny_gltf.h toml++)
  find_path(folder NAMES ${name} PATHS /usr/include /usr/local/include /opt/homebrew/include
    NO_CACHE NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${folder}/${name} ${borrowed_headers}/${name} SYMBOLIC)
  unset(folder)
endforeach()
include_directories(SYSTEM ${borrowed_headers})
set(STB_INCLUDE_DIR ${borrowed_headers}/stb)

add_library(glm::glm INTERFACE IMPORTED)
add_library(halation_fmt STATIC browser/toolchain/fmt.cpp)
add_library(fmt::fmt ALIAS halation_fmt)
target_compile_features(halation_fmt PUBLIC cxx_std_20)
# No message groups digits, and this keeps <locale> out of the modules.
target_compile_definitions(halation_fmt PUBLIC FMT_STATIC_THOUSANDS_SEPARATOR=',')
