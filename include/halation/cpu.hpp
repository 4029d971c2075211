// Running the post chain with no GPU and no graphics driver. Built with the CMake option HALATION_CPU.
#pragma once

#include <halation/device.hpp>

namespace halation::cpu {

struct Options {
  int threads = 0;  ///< At most this many, the caller's included; 0 for one on each core.
};

/// A device that runs the post chain as SIMD code, on `memory()` surfaces alone. It reads and writes
/// them in place, and a frame's colour may be its own target. The picture is the same, bit for bit,
/// for any number of threads. It runs no shaders: unsupported() in <halation/post.hpp> says what of a
/// look it would skip. Fails if `threads` is negative.
Result<Device> device(const Options& options = {});

}  // namespace halation::cpu
