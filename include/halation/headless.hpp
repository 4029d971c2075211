// Devices that need no window or display. Link halation::headless.
#pragma once

#include <halation/device.hpp>

namespace halation {

enum class Backend : std::uint8_t {
  gl,    ///< OpenGL 3.3 core, or OpenGL ES where the driver has only that.
  gles,  ///< OpenGL ES 3.0.
};

struct HeadlessOptions {
  Backend backend = Backend::gl;
  bool debug = false;  ///< Passes the driver's own diagnostics on as warnings. Slower.
};

/// Opens the first hardware GPU that works, or else a software driver.
Result<Device> open_device(const HeadlessOptions& options = {});

}  // namespace halation
