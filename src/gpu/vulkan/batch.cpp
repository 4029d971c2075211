#include "gpu/vulkan/batch.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace halation::vulkan {

Result<Piece> Batch::stage(const Api& vk, std::span<const std::byte> contents) {
  constexpr VkDeviceSize least_block = 256 << 10;
  const VkDeviceSize size = round_up(contents.size(), 16);
  for (std::size_t i = 0;; ++i) {
    if (i == blocks_.size()) {
      auto block = Block::create(vk, round_up(size + 1, least_block), Heap::upload);
      HALATION_TRY(block);
      blocks_.push_back(std::move(*block));
    }
    if (const auto offset = blocks_[i]->take(size)) {
      std::copy(contents.begin(), contents.end(), blocks_[i]->mapped + *offset);
      return Piece{blocks_[i], *offset};
    }
  }
}

Result<VkDescriptorSet> Batch::descriptor_set(const Api& vk, VkDescriptorSetLayout layout) {
  for (;;) {
    const std::size_t index = sets_ / sets_in_pool;
    if (index == pools_.size()) {
      const VkDescriptorPoolSize sizes[] = {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 8 * sets_in_pool},
                                            {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 16 * sets_in_pool}};
      const VkDescriptorPoolCreateInfo info{
          VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, sets_in_pool, 2, sizes};
      Unique<VkDescriptorPool> pool;
      HALATION_TRY(vk.make(pool, vk.CreateDescriptorPool, vk.DestroyDescriptorPool, info));
      pools_.push_back(std::move(pool));
    }
    const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr,
                                           pools_[index].get(), 1, &layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    const VkResult result = vk.AllocateDescriptorSets(vk.device, &info, &set);
    if (result == VK_ERROR_OUT_OF_POOL_MEMORY && sets_ % sets_in_pool != 0) {
      sets_ = (index + 1) * sets_in_pool;
      continue;
    }
    HALATION_TRY(check(result, "bind a draw's inputs"));
    ++sets_;
    return set;
  }
}

void Batch::release(const Api& vk) {
  for (std::size_t i = 0; i * sets_in_pool < sets_; ++i)
    vk.ResetDescriptorPool(vk.device, pools_[i].get(), 0);
  sets_ = 0;
  retired_.clear();
}

void Batch::reset(const Api& vk) {
  release(vk);
  // Else the room for one large upload would be kept for ever.
  std::erase_if(blocks_, [](const std::shared_ptr<Block>& block) {
    return block->used == 0 || (block->size > (1 << 20) && block->used < block->size / 4);
  });
  for (const std::shared_ptr<Block>& block : blocks_) block->used = 0;
}

}  // namespace halation::vulkan
