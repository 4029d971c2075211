// A Vulkan instance, device and queue of our own, with no window.
#pragma once

#include <halation/vulkan.hpp>

namespace halation::vulkan {

class OwnContext {
 public:
  // Hardware before software. With `debug`, the validation layer's messages go to `on_message`.
  static Result<std::unique_ptr<OwnContext>> open(bool debug);

  OwnContext() = default;
  OwnContext(const OwnContext&) = delete;
  OwnContext& operator=(const OwnContext&) = delete;
  ~OwnContext();

  Host host;
  std::uint32_t queue_family = 0;
  WarningHandler on_message;

 private:
  Result<> create_instance(bool validate);
  Result<> create_device(VkPhysicalDevice candidate);
  void listen();

  VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
};

Result<Device> open_own_device(bool debug);

}  // namespace halation::vulkan
