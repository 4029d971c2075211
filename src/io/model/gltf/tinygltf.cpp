// Compiles tinygltf, which is a header.
#include <nlohmann/json.hpp>

#include <fstream>  // tinygltf 2.7 needs it for its writer, even with no file system.

#define TINYGLTF_IMPLEMENTATION
#include "io/model/gltf/tinygltf.hpp"
