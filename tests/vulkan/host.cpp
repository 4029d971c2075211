#include "vulkan/host.hpp"

#include <cstring>

namespace halation::test {
namespace {

constexpr VkFormat depth_format = VK_FORMAT_D32_SFLOAT_S8_UINT;

VkBufferImageCopy whole(const vulkan::HostImage& image) {
  const VkImageAspectFlags aspect =
      image.format == depth_format ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
  return {.imageSubresource = {aspect, 0, image.layer, 1},
          .imageExtent = {std::uint32_t(image.width), std::uint32_t(image.height), 1}};
}

}  // namespace

VulkanHost::VulkanHost() {
  context->on_message = [](const Warning& warning) { ADD_FAILURE() << warning.message; };
  context->host.frames_in_flight = frames_in_flight;
  vk_.make(pool_, vk_.CreateCommandPool, vk_.DestroyCommandPool,
           {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, 0, context->queue_family})
      .value();
}

vulkan::HostImage VulkanHost::image(int width, int height, VkFormat format) {
  OwnImage& own = images_.emplace_back();
  const VkImageUsageFlags usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                                  VK_IMAGE_USAGE_TRANSFER_DST_BIT |
                                  (format == depth_format ? 0 : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
  // Two layers, of which the tests use the second, as a stereo host would.
  vk_.make(own.image, vk_.CreateImage, vk_.DestroyImage,
           {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
            nullptr,
            0,
            VK_IMAGE_TYPE_2D,
            format,
            {std::uint32_t(width), std::uint32_t(height), 1},
            1,
            2,
            VK_SAMPLE_COUNT_1_BIT,
            VK_IMAGE_TILING_OPTIMAL,
            usage})
      .value();
  VkMemoryRequirements needs{};
  vk_.GetImageMemoryRequirements(vk_.device, own.image.get(), &needs);
  allocate(vk_, needs, vulkan::Heap::device, own.memory).value();
  vk_.BindImageMemory(vk_.device, own.image.get(), own.memory.get(), 0);
  return {own.image.get(),
          format,
          width,
          height,
          VK_IMAGE_LAYOUT_UNDEFINED,
          VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
          1};
}

vulkan::HostImage VulkanHost::image(VkCommandBuffer commands, const Image& pixels, VkFormat format) {
  vulkan::HostImage made = image(pixels.width(), pixels.height(), format);
  made.layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
  const VkImageAspectFlags aspects = format == depth_format
                                         ? VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT
                                         : VK_IMAGE_ASPECT_COLOR_BIT;
  const VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                     .dstAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                     .newLayout = made.layout,
                                     .image = made.image,
                                     .subresourceRange = {aspects, 0, 1, made.layer, 1}};
  vk_.CmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0,
                         nullptr, 0, nullptr, 1, &barrier);
  fill(commands, made, pixels);
  return made;
}

void VulkanHost::fill(VkCommandBuffer commands, const vulkan::HostImage& image, const Image& pixels) {
  const auto& buffer =
      buffers_.emplace_back(vulkan::Block::create(vk_, pixels.size_bytes(), vulkan::Heap::upload).value());
  std::memcpy(buffer->mapped, pixels.data(), pixels.size_bytes());
  const VkBufferImageCopy copy = whole(image);
  vk_.CmdCopyBufferToImage(commands, buffer->buffer.get(), image.image, image.layout, 1, &copy);
}

Image VulkanHost::read(const vulkan::HostImage& image, PixelFormat format) {
  Image pixels(image.width, image.height, format);
  const auto buffer = vulkan::Block::create(vk_, pixels.size_bytes(), vulkan::Heap::download).value();
  const VkBufferImageCopy copy = whole(image);
  vk_.CmdCopyImageToBuffer(begin(), image.image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer->buffer.get(),
                           1, &copy);
  finish();
  std::memcpy(pixels.data(), buffer->mapped, pixels.size_bytes());
  return pixels;
}

VkCommandBuffer VulkanHost::begin() {
  const VkCommandBufferAllocateInfo wanted{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr,
                                           pool_.get(), VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
  vk_.AllocateCommandBuffers(vk_.device, &wanted, &begun_.emplace_back());
  const VkCommandBufferBeginInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
  vk_.BeginCommandBuffer(begun_.back(), &info);
  return begun_.back();
}

void VulkanHost::finish() {
  for (VkCommandBuffer commands : begun_) vk_.EndCommandBuffer(commands);
  vulkan::Unique<VkFence> done;
  vk_.make(done, vk_.CreateFence, vk_.DestroyFence, {VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}).value();
  VkFence fence = done.get();
  VkQueue queue = VK_NULL_HANDLE;
  vk_.GetDeviceQueue(vk_.device, context->queue_family, 0, &queue);
  const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                          .commandBufferCount = std::uint32_t(begun_.size()),
                          .pCommandBuffers = begun_.data()};
  ASSERT_EQ(vk_.QueueSubmit(queue, 1, &info, fence), VK_SUCCESS);
  ASSERT_EQ(vk_.WaitForFences(vk_.device, 1, &fence, VK_TRUE, UINT64_MAX), VK_SUCCESS);
  begun_.clear();
}

}  // namespace halation::test
