#include "devices.hpp"

#include <fmt/core.h>
#include <halation/headless.hpp>

namespace halation::cli {

Device render_device(const Arguments& arguments) {
  if (arguments.device == "cpu")
    throw Stop{{fmt::format("this build has no {} device; use --device gl", arguments.device)}};
  if (arguments.device == "vulkan") return or_stop(open_device({.backend = Backend::vulkan}));
  return or_stop(open_device({.backend = arguments.device == "gles" ? Backend::gles : Backend::gl}));
}

Device post_device(const Arguments& arguments, const Look& /*look*/, const Frame& /*sample*/) {
  return render_device(arguments);
}

std::string describe(const DeviceInfo& info) {
  return fmt::format("{} on {}{}", info.api, info.name, info.software ? " (software)" : "");
}

}  // namespace halation::cli
