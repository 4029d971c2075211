// The C API's devices.
#include <halation/gl.hpp>

#include "c/handles.hpp"

using namespace halation;

halation_device::halation_device(Result<Device> opened) : device(std::move(opened)) {
  if (device) name = device->info().api + " on " + device->info().name;
}

const char* halation_version(void) {
  return HALATION_VERSION;
}

halation_device* halation_device_create_gl(halation_get_proc_address get_proc_address, int flags) {
  if (flags & ~HALATION_GL_NO_RESTORE)
    return new halation_device(fail("{} is not a sum of halation.h's GL flags", flags));
  return new halation_device(
      gl::attach(get_proc_address, {.restore_state = !(flags & HALATION_GL_NO_RESTORE)}));
}

void halation_device_destroy(halation_device* device) {
  delete device;
}

halation_error halation_device_error(const halation_device* device) {
  if (!device) return "the device is NULL";
  return device->device ? nullptr : device->device.error().message.c_str();
}

const char* halation_device_name(const halation_device* device) {
  return device ? device->name.c_str() : "";
}

void halation_device_abandon_gl(halation_device* device) {
  if (!halation_device_error(device)) gl::abandon(*device->device);
}

void halation_device_on_warning(halation_device* device, halation_warning_handler handler, void* user) {
  if (halation_device_error(device)) return;
  const auto pass_on = [=](const Warning& warning) {
    handler(warning.message.c_str(), warning.key.c_str(), user);
  };
  device->device->on_warning(handler ? WarningHandler(pass_on) : nullptr);
}
