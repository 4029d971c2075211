// Running the post chain on pictures in memory.
#pragma once

#include <halation/post.hpp>

#include "support/device.hpp"
#include "support/pictures.hpp"
#include "support/results.hpp"

namespace halation::test {

/// The look `none` with linear output, so that a float result is the light itself.
Look linear_look();

/// The frame through `chain`, in `format`. A failure fails the test.
Image run(PostChain& chain, const Look& look, const Frame& frame, PixelFormat format = premultiplied);
/// The same through a new chain.
Image run(const Look& look, const Frame& frame, PixelFormat format = premultiplied);
Image run(const Look& look, const Image& color, PixelFormat format = premultiplied);

std::vector<std::string> pass_names(const FrameStats& stats);

}  // namespace halation::test
