// All that one command buffer needs until the GPU has finished it.
#pragma once

#include <span>

#include "gpu/vulkan/memory.hpp"

namespace halation::vulkan {

class Batch {
 public:
  // A copy of `contents` that the GPU can read, padded to a whole vec4 as std140 pads a block.
  Result<Piece> stage(const Api& vk, std::span<const std::byte> contents);
  Result<VkDescriptorSet> descriptor_set(const Api& vk, VkDescriptorSetLayout layout);

  // Keeps an object that this batch, or an earlier one, may still use.
  template <class T>
  void retire(T object) {
    retired_.push_back(std::make_shared<T>(std::move(object)));
  }

  // These two need the GPU to have finished. The first leaves staged data in place.
  void release(const Api& vk);
  void reset(const Api& vk);

 private:
  static constexpr std::uint32_t sets_in_pool = 64;

  std::vector<std::shared_ptr<Block>> blocks_;
  std::vector<Unique<VkDescriptorPool>> pools_;
  std::size_t sets_ = 0;
  std::vector<std::shared_ptr<void>> retired_;
};

}  // namespace halation::vulkan
