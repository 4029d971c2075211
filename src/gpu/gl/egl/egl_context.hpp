// GL contexts with no window, through EGL.
#pragma once

#include <halation/gl.hpp>

namespace halation::gl {

// The first hardware GPU that gives a context, or else a software driver.
Result<Device> open_egl_device(bool es, bool debug);

}  // namespace halation::gl
