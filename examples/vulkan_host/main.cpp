// A Vulkan program gains the post chain, with two frames in flight. It needs no window.
#include <halation/post.hpp>
#include <halation/vulkan.hpp>

#include <cstdio>

#include "engine.hpp"

namespace {

halation::Result<> draw_frames(Engine& engine) {
  const auto device = halation::vulkan::attach({.get_instance_proc_addr = vkGetInstanceProcAddr,
                                                .instance = engine.instance,
                                                .physical_device = engine.physical_device,
                                                .device = engine.device,
                                                .frames_in_flight = Engine::frames_in_flight});
  if (!device) return device.error();
  halation::PostChain chain(*device);
  const halation::Look look = halation::looks::classic();

  halation::Result<> drawn;
  for (int frame = 0; frame < 8 && drawn; ++frame) {
    VkCommandBuffer commands = engine.begin_frame();
    engine.draw_scene(commands);
    {
      auto recording = halation::vulkan::Recording::begin(*device, commands).value();
      const halation::Surface scene = recording.surface({engine.scene, Engine::scene_format, Engine::size,
                                                         Engine::size, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL});
      // A swap chain's image would end in VK_IMAGE_LAYOUT_PRESENT_SRC_KHR.
      const halation::Surface screen =
          recording.surface({engine.screen, Engine::screen_format, Engine::size, Engine::size,
                             VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL});
      drawn = chain.run(look, {.color = scene}, screen);
    }
    engine.end_frame(commands);
  }
  vkDeviceWaitIdle(engine.device);  // Before the chain and the device go.
  return drawn;
}

}  // namespace

int main() {
  Engine engine;
  if (const auto drawn = draw_frames(engine); !drawn) {
    std::fprintf(stderr, "%s\n", drawn.error().message.c_str());
    return 1;
  }
  const int middle = Engine::size / 2, glow = engine.red_at(middle - 2, middle), corner = engine.red_at(0, 0);
  std::printf("Red is %d beside the lamp, and %d in the corner.\n", glow, corner);
  return glow > corner ? 0 : 1;
}
