// The same frames on GL and on Vulkan.
#include <fmt/core.h>
#include <halation/headless.hpp>
#include <halation/render.hpp>
#include <halation/shot.hpp>

#include "harness.hpp"
#include "resident_chain.hpp"

namespace halation::bench {
namespace {

void race_chains(const Device& vulkan) {
  const SampleFrame frame(1280, 720);
  for (const char* name : {"classic", "cinematic"}) {
    const Look look = looks::by_name(name).value();
    ResidentChain on_gl(gl_device(), frame), on_vulkan(vulkan, frame);
    print_race({{fmt::format("{} on GL", name), [&] { on_gl.run(look); }},
                {fmt::format("{} on Vulkan", name), [&] { on_vulkan.run(look); }}});
  }
}

void race_showcase(const Device& vulkan) {
  const Shot shot = showcase();
  const Scene scene = shot.at(0).value();
  Image picture(1280, 720, {.type = SampleType::u8, .transfer = Transfer::srgb});
  Renderer on_gl(gl_device()), on_vulkan(vulkan);
  print_race(
      {{"the showcase on GL", [&] { on_gl.render(scene, shot.look, memory(picture)).value(); }},
       {"the showcase on Vulkan", [&] { on_vulkan.render(scene, shot.look, memory(picture)).value(); }}});
}

const Section both("GL and Vulkan, 1280x720", [] {
  const auto vulkan = open_device({.backend = Backend::vulkan});
  if (!vulkan) return fmt::print("  skipped: {}\n", vulkan.error().message);
  fmt::print("  {} on {}\n", vulkan->info().api, vulkan->info().name);
  race_chains(*vulkan);
  race_showcase(*vulkan);
});

}  // namespace
}  // namespace halation::bench
