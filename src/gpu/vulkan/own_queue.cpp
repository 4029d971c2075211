#include "gpu/vulkan/own_queue.hpp"

#include "core/error.hpp"

namespace halation::vulkan {

Result<std::unique_ptr<OwnQueue>> OwnQueue::create(const Api& vk, std::uint32_t family) {
  auto own = std::make_unique<OwnQueue>(vk);
  vk.GetDeviceQueue(vk.device, family, 0, &own->queue_);
  for (Slot& slot : own->slots_) {
    HALATION_TRY(vk.make(
        slot.pool, vk.CreateCommandPool, vk.DestroyCommandPool,
        {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, VK_COMMAND_POOL_CREATE_TRANSIENT_BIT, family}));
    HALATION_TRY(vk.make(slot.fence, vk.CreateFence, vk.DestroyFence, {VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}));
    const VkCommandBufferAllocateInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr,
                                           slot.pool.get(), VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    HALATION_TRY(check(vk.AllocateCommandBuffers(vk.device, &info, &slot.commands), "hold commands"));
  }
  return own;
}

OwnQueue::~OwnQueue() {
  for (int slot = 0; slot < slot_count; ++slot) static_cast<void>(wait(slot));
}

Result<VkCommandBuffer> OwnQueue::begin(int slot) {
  HALATION_TRY(check(vk_.ResetCommandPool(vk_.device, slots_[slot].pool.get(), 0), "reuse commands"));
  const VkCommandBufferBeginInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr,
                                      VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
  HALATION_TRY(check(vk_.BeginCommandBuffer(slots_[slot].commands, &info), "record commands"));
  return slots_[slot].commands;
}

Result<> OwnQueue::submit(int slot) {
  Slot& own = slots_[slot];
  VkFence fence = own.fence.get();
  HALATION_TRY(check(vk_.EndCommandBuffer(own.commands), "record commands"));
  HALATION_TRY(check(vk_.ResetFences(vk_.device, 1, &fence), "submit commands"));
  const VkSubmitInfo info{
      .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &own.commands};
  HALATION_TRY(check(vk_.QueueSubmit(queue_, 1, &info, fence), "submit commands"));
  own.pending = true;
  return {};
}

bool OwnQueue::is_idle(int slot) {
  Slot& own = slots_[slot];
  if (own.pending && vk_.GetFenceStatus(vk_.device, own.fence.get()) == VK_SUCCESS) own.pending = false;
  return !own.pending;
}

Result<> OwnQueue::wait(int slot) {
  if (!std::exchange(slots_[slot].pending, false)) return {};
  VkFence fence = slots_[slot].fence.get();
  return check(vk_.WaitForFences(vk_.device, 1, &fence, VK_TRUE, UINT64_MAX), "finish a frame");
}

}  // namespace halation::vulkan
