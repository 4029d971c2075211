// The Device that runs full-screen passes with kernels in place of shaders.
#pragma once

#include "gpu/cpu/kernel.hpp"
#include "gpu/cpu/workers.hpp"
#include "gpu/device.hpp"
#include "gpu/slots.hpp"

namespace halation::cpu {

class CpuDevice final : public gpu::Device {
 public:
  CpuDevice(InstructionSet instructions, int threads);

  bool has_kernel(std::string_view name) const override;

  Result<gpu::TextureId> create_texture(const gpu::TextureDesc& desc) override;
  Result<gpu::TextureId> borrow(const Surface& surface, bool as_target) override;
  const gpu::TextureDesc& describe(gpu::TextureId texture) const override { return textures_[texture].desc; }
  void write_texture(gpu::TextureId texture, const gpu::TextureData& data) override;
  void generate_mipmaps(gpu::TextureId) override {}  // Kernels read level 0 alone.
  void read_texture(gpu::TextureId texture, void* rgba) override;

  Result<gpu::BufferId> create_buffer(gpu::BufferKind kind, std::span<const std::byte> contents) override;
  gpu::BufferSlice stream(gpu::BufferKind kind, std::span<const std::byte> contents) override;
  Result<gpu::PipelineId> create_pipeline(const gpu::PipelineDesc& desc) override;

  void destroy(gpu::TextureId texture) override;
  void destroy(gpu::BufferId) override {}
  void destroy(gpu::PipelineId pipeline) override;

  Result<> begin_pass(const gpu::PassDesc& pass) override;
  void draw(const gpu::Draw& draw) override;
  void end_pass() override {}
  Result<> pass_result() override;
  void wait_idle() override {}

 private:
  struct Texture {
    gpu::TextureDesc desc;
    Input pixels;
    std::unique_ptr<float[]> storage;
  };

  void enter() override {}
  void leave() override { streamed_.clear(); }

  Call call_for(const gpu::Draw& draw);
  Surface apart_from_target(const Surface& source, std::vector<std::byte>& copy) const;
  void draw_planes(const Step& step, bool has_alpha, Edges edges, int y) const;
  void draw_memory(const Step& step, bool has_alpha, int y) const;

  InstructionSet instructions_;
  Workers workers_;
  gpu::Slots<gpu::TextureId, Texture> textures_;
  gpu::Slots<gpu::PipelineId, gpu::PipelineDesc> pipelines_;
  std::vector<std::byte> streamed_;
  std::vector<std::vector<std::byte>> copies_;  // Of inputs that the target would overwrite.

  // The pass under way.
  std::vector<const Texture*> targets_;
  Rect viewport_;
  std::optional<Error> error_;
};

}  // namespace halation::cpu
