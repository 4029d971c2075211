// A host engine in miniature: its own device, images and command buffers, under validation.
#pragma once

#include <deque>

#include "gpu/vulkan/memory.hpp"
#include "gpu/vulkan/own_context.hpp"
#include "support/chain.hpp"

namespace halation::test {

class VulkanHost {
 public:
  static constexpr int frames_in_flight = 3;

  VulkanHost();

  /// It lives as long as the host. Its final layout is the one that read() needs.
  vulkan::HostImage image(int width, int height, VkFormat format);
  /// The same, after commands that fill it with pixels in that format.
  vulkan::HostImage image(VkCommandBuffer commands, const Image& pixels, VkFormat format);
  void fill(VkCommandBuffer commands, const vulkan::HostImage& image, const Image& pixels);
  /// Runs every command buffer that has been begun, then copies the image out.
  Image read(const vulkan::HostImage& image, PixelFormat format);

  VkCommandBuffer begin();
  /// Submits the command buffers that have been begun, and waits for them.
  void finish();

  std::unique_ptr<vulkan::OwnContext> context = vulkan::OwnContext::open(true).value();

 private:
  struct OwnImage {
    vulkan::Unique<VkDeviceMemory> memory;
    vulkan::Unique<VkImage> image;
  };

  vulkan::Api vk_ = vulkan::Api::load(context->host).value();
  vulkan::Unique<VkCommandPool> pool_;
  std::vector<VkCommandBuffer> begun_;
  std::deque<OwnImage> images_;
  std::vector<std::shared_ptr<vulkan::Block>> buffers_;
};

}  // namespace halation::test
