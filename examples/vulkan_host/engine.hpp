// The Vulkan that a host already has. It knows nothing of Halation.
#pragma once

#include <vulkan/vulkan.h>

#include <vector>

class Engine {
 public:
  static constexpr int size = 64;
  static constexpr int frames_in_flight = 2;
  static constexpr VkFormat scene_format = VK_FORMAT_R32G32B32A32_SFLOAT;
  static constexpr VkFormat screen_format = VK_FORMAT_R8G8B8A8_UNORM;

  Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  // Waits for the frame before last.
  VkCommandBuffer begin_frame();
  // A lamp in the dark.
  void draw_scene(VkCommandBuffer commands);
  // Copies the screen out, where a game would present it.
  void end_frame(VkCommandBuffer commands);
  int red_at(int x, int y) const;

  VkInstance instance{};
  VkPhysicalDevice physical_device{};
  VkDevice device{};
  VkImage scene{}, screen{};

 private:
  VkDeviceMemory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags flags);
  VkImage create_image(VkFormat format, VkImageUsageFlags usage);
  void create_buffer();

  VkQueue queue_{};
  VkCommandPool pool_{};
  VkCommandBuffer commands_[frames_in_flight]{};
  VkFence fences_[frames_in_flight]{};
  int slot_ = 0;
  VkBuffer buffer_{};  // The scene's pixels, then a copy of the screen for each frame in flight.
  unsigned char* mapped_ = nullptr;
  std::vector<VkDeviceMemory> memory_;
};
