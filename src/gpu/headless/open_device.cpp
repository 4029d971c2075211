#include <halation/headless.hpp>

#include "gpu/gl/egl/egl_context.hpp"

namespace halation {

Result<Device> open_device(const HeadlessOptions& options) {
  return gl::open_egl_device(options.backend == Backend::gles, options.debug);
}

}  // namespace halation
