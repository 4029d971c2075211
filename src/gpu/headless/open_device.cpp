#include <halation/headless.hpp>

#include "gpu/gl/egl/egl_context.hpp"
#ifdef HALATION_VULKAN
#include "gpu/vulkan/own_context.hpp"
#endif

namespace halation {

Result<Device> open_device(const HeadlessOptions& options) {
  if (options.backend != Backend::vulkan)
    return gl::open_egl_device(options.backend == Backend::gles, options.debug);
#ifdef HALATION_VULKAN
  return vulkan::open_own_device(options.debug);
#else
  return Error{"this build has no Vulkan device; configure it with HALATION_VULKAN=ON"};
#endif
}

}  // namespace halation
