// The CPU device: surfaces of every layout, the guard, threads, memory, and what it refuses.
#include <halation/gl.hpp>

#include <cmath>
#include <cstring>
#include <limits>

#include "core/color.hpp"
#include "core/half.hpp"
#include "gpu/device.hpp"
#include "post/cpu/devices.hpp"

namespace halation {
namespace {
using namespace test;

constexpr SampleType sample_types[] = {SampleType::u8, SampleType::u16, SampleType::f16, SampleType::f32};

// A ramp through every value of a 16-bit sample.
Image every_sample(PixelFormat format) {
  Image image(256, 256, format);
  for (int i = 0; i < 65536; ++i) image.row<std::uint16_t>(0)[i] = std::uint16_t(i);
  return image;
}

TEST(CpuDevice, SaysWhatItIs) {
  const Device cpu = cpu::device({.threads = 1}).value();
  EXPECT_FALSE(cpu.info().runs_shaders);
  EXPECT_FALSE(cpu.info().software);
  EXPECT_TRUE(mentions(cpu.info().name, {"1 thread"}));
  EXPECT_TRUE(failed_with(cpu::device({.threads = -2}), {"-2 threads"}));
}

TEST(CpuSurfaces, EveryLayoutIsReadAndWrittenAsImageConvertsIt) {
  for (const Device& cpu : cpu_devices()) {
    for (int i = 0; i < 16; ++i) {
      const PixelFormat format{i % 4 + 1, sample_types[i / 4], Transfer::linear, Alpha::premultiplied};
      SCOPED_TRACE(testing::Message() << cpu.info().name << ", layout " << i);
      const Image stored = noise(275, 3, 1, i + 1, format);
      const Image light = run_on(cpu, linear_look(), {.color = memory(stored)}, premultiplied);
      EXPECT_LT(max_difference(light, stored), 2e-7f);
      EXPECT_TRUE(identical(run_on(cpu, linear_look(), {.color = memory(light)}, format), stored));
    }
  }
}

TEST(CpuSurfaces, EveryHalfIsSanitisedAndOtherwiseKept) {
  const Image halves = every_sample({1, SampleType::f16});
  for (const Device& cpu : cpu_devices()) {
    const Image result = run_on(cpu, linear_look(), {.color = memory(halves)}, halves.format());
    for (int i = 0; i < 65536; ++i) {
      const float given = half_to_float(std::uint16_t(i));
      ASSERT_EQ(half_to_float(result.row<std::uint16_t>(0)[i]),
                given >= -half_max ? std::min(given, half_max) : 0)
          << cpu.info().name << ", " << i;
    }
  }
}

TEST(CpuSurfaces, EveryCodeSurvivesDecodingAndEncoding) {
  const Image deep = every_sample({1, SampleType::u16, Transfer::srgb});
  const Image bytes = painted(
      256, 64,
      [](int x, int) {
        return Pixel{x / 255.0f, x / 255.0f, 1 - x / 255.0f, 1};
      },
      png8);
  for (const Device& cpu : cpu_devices()) {
    EXPECT_TRUE(identical(run_on(cpu, looks::none(), {.color = memory(deep)}, deep.format()), deep));
    for (const char* settings :
         {"", "output.dither=true", "output.dither=true input.decode=gamma22 output.transfer=gamma22"})
      EXPECT_TRUE(identical(run_on(cpu, with(looks::none(), settings), {.color = memory(bytes)}), bytes))
          << settings;
  }
}

TEST(CpuSurfaces, PaddedAndUnalignedRowsKeepTheirPadding) {
  const Image scene = test_scene(37, 5, {});
  const std::size_t row_bytes = scene.row_bytes() + 3;
  for (const Device& cpu : cpu_devices()) {
    std::vector<char> in(row_bytes * 5), out(row_bytes * 5, 'x');
    for (int y = 0; y < 5; ++y) std::memcpy(&in[y * row_bytes], scene.row<char>(y), scene.row_bytes());
    ASSERT_OK(PostChain(cpu).run(looks::classic(), {.color = memory(in.data(), 37, 5, {}, row_bytes)},
                                 memory(out.data(), 37, 5, {}, row_bytes)));
    const Image expected = run_on(cpu, looks::classic(), {.color = memory(scene)}, {});
    for (int y = 0; y < 5; ++y)
      EXPECT_EQ(std::string(&out[y * row_bytes], row_bytes),
                std::string(expected.row<char>(y), scene.row_bytes()) + "xxx");
  }
}

TEST(CpuSurfaces, OriginsViewportsAndResamplingAgreeWithGl) {
  const Image scene = test_scene(41, 23, premultiplied);
  for (const Rect viewport : {Rect{5, 3, 41, 23}, {1, 0, 299, 39}, {7, 9, 13, 6}}) {
    for (const Origin origin : {Origin::top, Origin::bottom}) {
      const auto draw = [&](const Device& device) {
        Image result = flat(300, 40, {0.5f, 0.25f, 0.75f, 1}, premultiplied);
        Frame frame{.color = memory(scene)};
        Target target(memory(result), viewport);
        (viewport.x == 7 ? frame.color : target.surface).origin = origin;
        EXPECT_OK(PostChain(device).run(with(looks::classic(), "output.dither=true"), frame, target));
        return result;
      };
      const Image expected = draw(device());
      for (const Device& cpu : cpu_devices()) EXPECT_GE(psnr(draw(cpu), expected), 55) << viewport.x;
    }
  }
}

TEST(CpuSurfaces, TheTargetMayOverlapTheInput) {
  const Device cpu = cpu::device().value();
  const Image scene = test_scene(300, 90, {});
  const Image expected = run_on(cpu, looks::classic(), {.color = memory(scene)}, {});
  for (const Origin origin : {Origin::top, Origin::bottom}) {
    Image shared = scene;
    Surface target = memory(shared);
    target.origin = origin;
    ASSERT_OK(PostChain(cpu).run(looks::classic(), {.color = memory(shared)}, target));
    EXPECT_TRUE(identical(shared, origin == Origin::top ? expected : flipped(expected)));
  }
}

TEST(CpuSurfaces, BadOnesAreRefused) {
  PostChain chain(cpu::device().value());
  const Image scene = grey(8, 8, 1);
  Image result(8, 8);
  const auto run_with = [&](const Surface& color, const Surface& target) {
    return chain.run(looks::none(), {.color = color}, target);
  };
  EXPECT_TRUE(failed_with(run_with(gl::texture(1, 8, 8), memory(result)), {"input", "memory()"}));
  EXPECT_TRUE(failed_with(run_with(memory(scene), gl::framebuffer(0, 8, 8)), {"target", "memory()"}));
  EXPECT_TRUE(failed_with(run_with(memory(scene), memory(scene)), {"target", "const"}));
  EXPECT_TRUE(failed_with(run_with(memory(scene.data(), 8, 8, {}, 9), memory(result)), {"too short"}));
  EXPECT_TRUE(failed_with(run_with(memory(scene.data(), 1, 1, {5}), memory(result)), {"5 channels"}));
  EXPECT_OK(run_with(memory(scene), memory(result)));
}

TEST(CpuDevice, SkipsAShaderWithOneWarningThatCarriesItsKey) {
  Device cpu = cpu::device().value();
  std::vector<Warning> warnings;
  cpu.on_warning([&](const Warning& warning) { warnings.push_back(warning); });
  Look look = looks::classic();
  look.effects.push_back({"invert", "vec4 effect(vec4 color, vec2 uv) { return 1.0 - color; }"});
  const Image scene = test_scene(20, 10);
  const Frame frame{.color = memory(scene)};

  EXPECT_EQ(unsupported(cpu, look, frame).value(), std::vector<std::string>{"effect.invert.enabled"});
  EXPECT_TRUE(unsupported(cpu, looks::classic(), frame).value().empty());
  EXPECT_TRUE(unsupported(device(), look, frame).value().empty());
  EXPECT_TRUE(warnings.empty());

  PostChain chain(cpu);
  run(chain, look, frame, png8);
  EXPECT_TRUE(identical(run(chain, look, frame, png8), run_on(cpu, looks::classic(), frame)));
  ASSERT_EQ(warnings.size(), 1u);
  EXPECT_EQ(warnings[0].key, "effect.invert.enabled");
  EXPECT_TRUE(mentions(warnings[0].message, {"effect.invert is skipped", "shaders"}));
}

TEST(CpuDevice, TimesItsPasses) {
  PostChain chain(cpu::device().value());
  const Image scene = test_scene(64, 64);
  Image result(64, 64, png8);
  ASSERT_OK(chain.run(looks::classic(), {.color = memory(scene)}, memory(result), {.time_passes = true}));
  EXPECT_TRUE(mentions(chain.stats().passes.back().name, {"tonemap+encode"}));
  for (const PassStats& pass : chain.stats().passes) EXPECT_GT(pass.milliseconds, 0) << pass.name;
  EXPECT_GT(chain.stats().target_bytes, 0u);
}

}  // namespace
}  // namespace halation
