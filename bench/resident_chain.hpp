// A made-up frame, and the chain run on it as an engine would: on textures, with no copies.
#pragma once

#include "post/chain_builder.hpp"

namespace halation::bench {

// Dim texture with bright lights; a floor that recedes to a wall behind a near disc; a slow pan.
struct SampleFrame {
  SampleFrame(int width, int height);

  Frame in_memory() const;

  Image color;  // RGBA, half float.
  Image depth;  // Metres.
  Image motion;
  Image normals;
};

class ResidentChain {
 public:
  ResidentChain(const Device& device, const SampleFrame& frame);

  // Each draws into an 8-bit target and waits for the device.
  void run(const Look& look);
  void run(const std::function<void(post::ChainBuilder&)>& build, const Look& look);

  graph::FrameGraph& graph() { return graph_; }
  const Image& result();

 private:
  gpu::Owned<gpu::TextureId> upload(const Image& image, gpu::Format format);

  gpu::Device& device_;
  graph::FrameGraph graph_;
  post::ChainMemory memory_;
  gpu::Owned<gpu::TextureId> color_, depth_, motion_, normals_, target_;
  Image result_;
};

}  // namespace halation::bench
