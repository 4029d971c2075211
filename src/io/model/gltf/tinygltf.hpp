// tinygltf, built with no access to files or images, in a namespace of our own.
#pragma once

#define TINYGLTF_NO_EXTERNAL_IMAGE
#define TINYGLTF_NO_FS
#define TINYGLTF_NO_INCLUDE_JSON
#define TINYGLTF_NO_STB_IMAGE
#define TINYGLTF_NO_STB_IMAGE_WRITE

// Debian's libdraco exports an older tinygltf with other struct layouts. Under the usual name, the order of
// libraries would decide which one is called.
#define tinygltf halation_tinygltf

#include <tiny_gltf.h>
