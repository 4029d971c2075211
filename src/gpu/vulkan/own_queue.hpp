// Submitting command buffers, where there is no host to do it.
#pragma once

#include "gpu/vulkan/api.hpp"

namespace halation::vulkan {

// Each of its slots is a command buffer and the fence that tells when that has run.
class OwnQueue {
 public:
  static constexpr int slot_count = 2;

  static Result<std::unique_ptr<OwnQueue>> create(const Api& vk, std::uint32_t family);
  explicit OwnQueue(const Api& vk) : vk_(vk) {}
  ~OwnQueue();

  // The slot must be idle.
  Result<VkCommandBuffer> begin(int slot);
  Result<> submit(int slot);
  bool is_idle(int slot);
  Result<> wait(int slot);

 private:
  struct Slot {
    Unique<VkCommandPool> pool;
    VkCommandBuffer commands = VK_NULL_HANDLE;
    Unique<VkFence> fence;
    bool pending = false;
  };

  const Api& vk_;
  VkQueue queue_ = VK_NULL_HANDLE;
  std::array<Slot, slot_count> slots_;
};

}  // namespace halation::vulkan
