// The device that the CPU back end is compared with on Windows.
#include <halation/gl.hpp>
#include <halation/headless.hpp>

#include "wgl_host/window.hpp"

namespace halation {

Result<Device> open_device(const HeadlessOptions& /*options*/) {
  if (!open_gl_window(64, 64)) return Error{"there is no WGL driver for OpenGL 3.3"};
  return gl::attach(find_gl_function);
}

}  // namespace halation
