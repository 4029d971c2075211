#include "support/chain.hpp"

namespace halation::test {

Look linear_look() {
  Look look = looks::none();
  look.output.transfer = Transfer::linear;
  return look;
}

Image run(PostChain& chain, const Look& look, const Frame& frame, PixelFormat format) {
  Image result(frame.color.width, frame.color.height, format);
  EXPECT_OK(chain.run(look, frame, memory(result)));
  return result;
}

Image run(const Look& look, const Frame& frame, PixelFormat format) {
  PostChain chain(device());
  return run(chain, look, frame, format);
}

Image run(const Look& look, const Image& color, PixelFormat format) {
  return run(look, {.color = memory(color)}, format);
}

std::vector<std::string> pass_names(const FrameStats& stats) {
  std::vector<std::string> names;
  names.reserve(stats.passes.size());
  for (const PassStats& pass : stats.passes) names.push_back(pass.name);
  return names;
}

}  // namespace halation::test
