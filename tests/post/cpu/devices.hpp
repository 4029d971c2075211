// CPU devices for tests, and comparing what they draw with what GL does.
#pragma once

#include <halation/cpu.hpp>

#include "support/chain.hpp"

namespace halation::test {

/// One for each instruction set that this machine runs, fastest first. A warning fails the test.
std::vector<Device> cpu_devices(int threads = 0);

/// `base` with each "key=value" of `settings`, which spaces separate.
Look with(Look base, std::string_view settings);

/// Gradients, edges, fine noise and a few bright lights. With alpha, coverage falls to 0 in places.
Image test_scene(int width, int height, PixelFormat format = {.type = SampleType::f16});

/// test_scene() with depth and motion: a near disc moves right, over a floor that recedes and pans.
struct Shot {
  Shot(int width, int height, PixelFormat format = {.type = SampleType::f16});
  Frame frame() const;

  Image color, depth, motion;
};

Image run_on(const Device& device, const Look& look, const Frame& frame, PixelFormat format = png8,
             const DebugOptions& debug = {});
bool identical(const Image& a, const Image& b);

/// Expects 55 dB or better, in colour and in alpha, between GL and each instruction set.
void expect_agreement(const Look& look, const Frame& frame, PixelFormat format = png8,
                      const DebugOptions& debug = {});

}  // namespace halation::test
