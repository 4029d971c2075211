// Device memory, and the buffers that small pieces of data are packed into.
#pragma once

#include "gpu/vulkan/api.hpp"

namespace halation::vulkan {

enum class Heap : std::uint8_t { device, upload, download };

Result<> allocate(const Api& vk, const VkMemoryRequirements& needs, Heap heap,
                  Unique<VkDeviceMemory>& memory);

// A buffer for any use, filled from its start.
struct Block {
  static Result<std::shared_ptr<Block>> create(const Api& vk, VkDeviceSize size, Heap heap);

  // The offset of `bytes` more, aligned for any use; nothing if they do not fit.
  std::optional<VkDeviceSize> take(VkDeviceSize bytes);

  Unique<VkDeviceMemory> memory;
  Unique<VkBuffer> buffer;
  std::byte* mapped = nullptr;  // Unless it is in Heap::device.
  VkDeviceSize size = 0;
  VkDeviceSize alignment = 0;
  VkDeviceSize used = 0;
};

// Part of a block, which it keeps alive.
struct Piece {
  std::shared_ptr<Block> block;
  VkDeviceSize offset = 0;

  VkBuffer buffer() const { return block->buffer.get(); }
};

constexpr VkDeviceSize round_up(VkDeviceSize size, VkDeviceSize step) {
  return (size + step - 1) / step * step;
}

}  // namespace halation::vulkan
