// Draw calls as plain data, from which a pass works out what it reads.
#pragma once

#include "graph/fullscreen_pass.hpp"

namespace halation::render {

// What a shader is given. Each texture defines HAS_<NAME>, and one that is absent is left out.
struct Bindings {
  struct Texture {
    std::string_view name;
    graph::Resource resource;
    gpu::TextureId id = gpu::TextureId::none;
    gpu::Sampler sampler;
  };
  struct Block {
    std::string_view name;
    gpu::BufferSlice slice;
  };

  // Names must outlive the frame.
  Bindings& texture(std::string_view name, graph::Resource resource,
                    const gpu::Sampler& sampler = gpu::point);
  Bindings& texture(std::string_view name, gpu::TextureId id, const gpu::Sampler& sampler = gpu::point);
  Bindings& block(std::string_view name, const gpu::BufferSlice& slice);
  Bindings& define(std::string_view name, int value = 1);
  Bindings& flag(std::string_view name, bool set) { return set ? define(name) : *this; }
  Bindings& add(const Bindings& others);

  graph::Defines defines;
  std::vector<Texture> textures;
  std::vector<Block> blocks;
};

struct DrawCall {
  std::string_view vertex = "graph/fullscreen.vert.glsl";
  std::string_view fragment;
  Bindings bindings;
  gpu::RasterState state;
  std::span<const gpu::VertexAttribute> attributes;  // Must outlive the frame.
  std::array<gpu::BufferSlice, 4> vertices{};
  gpu::BufferSlice indices;
  int count = 3;
  int instances = 1;
};

// Adds `pass`, which runs `calls` in order, each with `shared` as well as its own bindings.
// Shaders are compiled only if the pass survives culling.
void add_pass(graph::FrameGraph& graph, graph::Pass pass, Bindings shared, std::vector<DrawCall> calls);

}  // namespace halation::render
