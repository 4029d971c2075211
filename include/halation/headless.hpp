// Devices that need no window or display. Link halation::headless.
#pragma once

#include <halation/device.hpp>

namespace halation {

enum class Backend : std::uint8_t {
  gl,      ///< OpenGL 3.3 core, or OpenGL ES where the driver has only that.
  gles,    ///< OpenGL ES 3.0.
  vulkan,  ///< Vulkan 1.1, in a build with HALATION_VULKAN.
};

struct HeadlessOptions {
  Backend backend = Backend::gl;
  /// Passes the driver's own diagnostics on as warnings; for Vulkan, those of the validation layer with
  /// its synchronisation checks. Slower.
  bool debug = false;
};

/// Opens the first hardware GPU that works, or else a software driver.
Result<Device> open_device(const HeadlessOptions& options = {});

}  // namespace halation
