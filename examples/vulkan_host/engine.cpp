#include "engine.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace {

constexpr VkDeviceSize screen_bytes = 4 * Engine::size * Engine::size, scene_bytes = 4 * screen_bytes;

void check(VkResult result) {
  if (result >= 0) return;
  std::fprintf(stderr, "Vulkan failed with VkResult %d\n", result);
  std::exit(1);
}

VkBufferImageCopy whole_image(VkDeviceSize offset) {
  return {offset, 0, 0, {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, {}, {Engine::size, Engine::size, 1}};
}

}  // namespace

// To be short, it takes the first queue of the first device.
Engine::Engine() {
  const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                      .apiVersion = VK_API_VERSION_1_1};
  const VkInstanceCreateInfo instance_info{VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, nullptr, 0, &application};
  check(vkCreateInstance(&instance_info, nullptr, &instance));
  uint32_t count = 1;
  check(vkEnumeratePhysicalDevices(instance, &count, &physical_device));
  if (count == 0) check(VK_ERROR_INITIALIZATION_FAILED);
  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{
      VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, 0, 1, &priority};
  const VkDeviceCreateInfo device_info{VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, nullptr, 0, 1, &queue};
  check(vkCreateDevice(physical_device, &device_info, nullptr, &device));
  vkGetDeviceQueue(device, 0, 0, &queue_);

  const VkCommandPoolCreateInfo pool{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                     VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT};
  check(vkCreateCommandPool(device, &pool, nullptr, &pool_));
  const VkCommandBufferAllocateInfo commands{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool_,
                                             VK_COMMAND_BUFFER_LEVEL_PRIMARY, frames_in_flight};
  check(vkAllocateCommandBuffers(device, &commands, commands_));
  const VkFenceCreateInfo signalled{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, nullptr,
                                    VK_FENCE_CREATE_SIGNALED_BIT};
  for (VkFence& fence : fences_) check(vkCreateFence(device, &signalled, nullptr, &fence));

  scene = create_image(scene_format, VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
  screen = create_image(screen_format, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
  create_buffer();
}

Engine::~Engine() {
  for (VkFence fence : fences_) vkDestroyFence(device, fence, nullptr);
  for (VkImage image : {scene, screen}) vkDestroyImage(device, image, nullptr);
  vkDestroyBuffer(device, buffer_, nullptr);
  for (VkDeviceMemory memory : memory_) vkFreeMemory(device, memory, nullptr);
  vkDestroyCommandPool(device, pool_, nullptr);
  vkDestroyDevice(device, nullptr);
  vkDestroyInstance(instance, nullptr);
}

VkDeviceMemory Engine::allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags flags) {
  VkPhysicalDeviceMemoryProperties offered{};
  vkGetPhysicalDeviceMemoryProperties(physical_device, &offered);
  uint32_t type = 0;
  while ((needs.memoryTypeBits >> type & 1) == 0 ||
         (offered.memoryTypes[type].propertyFlags & flags) != flags)
    ++type;
  const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, type};
  check(vkAllocateMemory(device, &info, nullptr, &memory_.emplace_back()));
  return memory_.back();
}

VkImage Engine::create_image(VkFormat format, VkImageUsageFlags usage) {
  const VkImageCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                               .imageType = VK_IMAGE_TYPE_2D,
                               .format = format,
                               .extent = {size, size, 1},
                               .mipLevels = 1,
                               .arrayLayers = 1,
                               .samples = VK_SAMPLE_COUNT_1_BIT,
                               .usage = usage};
  VkImage image{};
  check(vkCreateImage(device, &info, nullptr, &image));
  VkMemoryRequirements needs{};
  vkGetImageMemoryRequirements(device, image, &needs);
  check(vkBindImageMemory(device, image, allocate(needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT), 0));
  return image;
}

void Engine::create_buffer() {
  const VkBufferCreateInfo info{VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, nullptr, 0,
                                scene_bytes + frames_in_flight * screen_bytes,
                                VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
  check(vkCreateBuffer(device, &info, nullptr, &buffer_));
  VkMemoryRequirements needs{};
  vkGetBufferMemoryRequirements(device, buffer_, &needs);
  VkDeviceMemory memory =
      allocate(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
  check(vkBindBufferMemory(device, buffer_, memory, 0));
  void* mapped = nullptr;
  check(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, &mapped));
  mapped_ = static_cast<unsigned char*>(mapped);

  auto* light = static_cast<float*>(mapped);
  std::fill_n(light, 4 * size * size, 0.01f);
  for (int y = size / 2; y < size / 2 + 4; ++y) std::fill_n(light + 4 * (y * size + size / 2), 4 * 4, 20.0f);
}

VkCommandBuffer Engine::begin_frame() {
  slot_ = (slot_ + 1) % frames_in_flight;
  check(vkWaitForFences(device, 1, &fences_[slot_], VK_TRUE, UINT64_MAX));
  check(vkResetFences(device, 1, &fences_[slot_]));
  const VkCommandBufferBeginInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
  check(vkBeginCommandBuffer(commands_[slot_], &info));
  return commands_[slot_];
}

void Engine::draw_scene(VkCommandBuffer commands) {
  const VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                     .dstAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                     .newLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                                     .image = scene,
                                     .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
  vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0,
                       nullptr, 0, nullptr, 1, &barrier);
  const VkBufferImageCopy copy = whole_image(0);
  vkCmdCopyBufferToImage(commands, buffer_, scene, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &copy);
}

void Engine::end_frame(VkCommandBuffer commands) {
  const VkBufferImageCopy copy = whole_image(scene_bytes + slot_ * screen_bytes);
  vkCmdCopyImageToBuffer(commands, screen, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer_, 1, &copy);
  const VkMemoryBarrier to_host{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_TRANSFER_WRITE_BIT,
                                VK_ACCESS_HOST_READ_BIT};
  vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &to_host,
                       0, nullptr, 0, nullptr);
  check(vkEndCommandBuffer(commands));
  const VkSubmitInfo info{
      .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
  check(vkQueueSubmit(queue_, 1, &info, fences_[slot_]));
}

int Engine::red_at(int x, int y) const {
  return mapped_[scene_bytes + slot_ * screen_bytes + 4 * (y * size + x)];
}
