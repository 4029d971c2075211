// Running on a host's OpenGL 3.3, OpenGL ES 3.0 or WebGL 2 context.
#pragma once

#include <halation/device.hpp>

namespace halation::gl {

using GetProcAddress = void* (*)(const char* name);

/// A device on the context that is current. That context must be current whenever the device, or
/// anything made with it, is used or destroyed. Fails if the context is missing or too old.
Result<Device> attach(GetProcAddress get_proc_address);

/// A 2D texture, bottom row first as GL draws it, with linear values and no meaning in alpha.
Surface texture(unsigned name, int width, int height);

/// A framebuffer to draw into; 0 is the window's.
Surface framebuffer(unsigned name, int width, int height);

}  // namespace halation::gl
