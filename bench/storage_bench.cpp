// What each hdr.storage holds and costs: the table of docs/hdr-storage.md.
#include <fmt/core.h>
#include <halation/render.hpp>
#include <halation/settings.hpp>
#include <halation/shot.hpp>

#include <cmath>
#include <deque>

#include "harness.hpp"

namespace halation::bench {
namespace {

constexpr const char* modes[] = {"float16", "r11g11b10", "scaled",         "rgbm",
                                 "rgbd",    "rgbe",      "multi-exposure", "mosaic"};

Look stored_as(Look look, const char* mode) {
  set(look, "hdr.storage", std::string(mode)).value();
  return look;
}

struct Fidelity {
  float range = 0;
  float error = 0;       // From 1/8 up, as a share of the greatest channel.
  float dark_error = 0;  // Below that, in light.
};

// Draws a ramp of light as the background, and reads it back.
Fidelity fidelity(const char* mode) {
  constexpr int width = 4096, height = 8;
  Image ramp(width, height, {.type = SampleType::f16}), held(width, height);
  for (int i = 0; i < width * height; ++i) {
    const float light = std::min(std::exp2(26.0f * float(i % width) / (width - 16) - 10), 65504.0f);
    ramp.set_pixel(i % width, i / width, {0.37f * light, 0.71f * light, light, 1});
  }
  Look look = stored_as(looks::none(), mode);
  look.output.transfer = Transfer::linear;
  const Scene scene{.background = {.kind = Background::Kind::image, .image = std::make_shared<Image>(ramp)}};
  Renderer(gl_device()).render(scene, look, memory(held)).value();

  Fidelity result;
  for (int y = 0; y < height; ++y) result.range = std::max(result.range, held.pixel(width - 1, y)[2]);
  for (int i = 0; i < width * height; ++i) {
    const auto wanted = ramp.pixel(i % width, i / width), found = held.pixel(i % width, i / width);
    const bool is_dark = wanted[2] < 0.125f;
    float& worst = is_dark ? result.dark_error : result.error;
    for (int c = 0; c < 3 && wanted[2] <= result.range; ++c)
      worst = std::max(worst, std::abs(found[c] - wanted[c]) / (is_dark ? 1 : wanted[2]));
  }
  return result;
}

const Section storage("hdr storage: the showcase, 640x360", [] {
  const Shot shot = showcase();
  const Scene scene = shot.at(1).value();
  Image picture(640, 360, {.type = SampleType::u8, .transfer = Transfer::srgb});
  std::deque<Renderer> renderers;
  std::vector<Rival> rivals;
  for (const char* mode : modes)
    rivals.push_back(
        {mode, [&, &renderer = renderers.emplace_back(gl_device()), look = stored_as(shot.look, mode)] {
           renderer.render(scene, look, memory(picture)).value();
         }});
  const std::vector<double> times = race(rivals);

  fmt::print("  {:15} {:>6} {:>7} {:>10} {:>10} {:>8} {:>6}\n", "mode", "range", "error", "dark error",
             "targets MB", "ms", "time");
  for (std::size_t i = 0; i < rivals.size(); ++i) {
    const Fidelity held = fidelity(modes[i]);
    fmt::print("  {:15} {:6.0f} {:6.2f}% {:10.5f} {:10.1f} {:8.1f} {:6.2f}\n", modes[i], held.range,
               100 * held.error, held.dark_error, double(renderers[i].stats().target_bytes) / 1e6, times[i],
               times[i] / times[0]);
  }
});

}  // namespace
}  // namespace halation::bench
