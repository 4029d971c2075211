// Include this once, first, in an effect's NAME.cpu.cpp. Like the files that it includes, it is read again
// for each of Highway's targets, and so has no guard. docs/cpu.md shows how to write a kernel.
#include "gpu/cpu/each_target.hpp"

#include "core/color.hpp"
#include "post/params.hpp"

#include "post/cpu/color.hpp"
#include "post/cpu/picture.hpp"
