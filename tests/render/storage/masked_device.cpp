#include "render/storage/masked_device.hpp"

#include <gtest/gtest.h>

#include "support/device.hpp"

namespace halation::test {

using gpu::Format;

Faults with_floats(Fault fault, Faults others) {
  for (int format = int(Format::r11g11b10f); format < int(Format::rgba32f); ++format)
    others.emplace(Format(format), fault);
  return others;
}

Faults all_but(HdrStorage mode) {
  Faults faults = with_floats(Fault::hidden, {{Format::srgb8_a8, Fault::hidden}});
  if (mode == HdrStorage::r11g11b10) faults.erase(Format::r11g11b10f);
  return mode == HdrStorage::float16 ? Faults{} : faults;
}

MaskedDevice::MaskedDevice(Faults faults) : real_(gpu::backend_of(device())), faults_(std::move(faults)) {
  info_ = real_.info();
  capabilities_ = real_.capabilities();
  capabilities_.needs_proof = true;
  for (const auto& [format, fault] : faults_)
    if (gpu::FormatSupport& support = capabilities_.formats[int(format)]; fault == Fault::hidden)
      support.render = support.blend = false;
  on_warning([this](const Warning& warning) { warnings.push_back(warning); });
}

bool MaskedDevice::has(Format format, Fault fault) const {
  return faults_.contains(format) && faults_.at(format) == fault;
}

Result<gpu::TextureId> MaskedDevice::create_texture(const gpu::TextureDesc& desc) {
  gpu::TextureDesc made = desc;
  if (has(desc.format, Fault::is_rgba8)) made.format = Format::rgba8;
  auto texture = real_.create_texture(made);
  if (texture) textures_[*texture] = desc;
  return texture;
}

void MaskedDevice::generate_mipmaps(gpu::TextureId texture) {
  EXPECT_FALSE(has(describe(texture).format, Fault::hidden)) << "mipmaps are drawn into a hidden format";
  real_.generate_mipmaps(texture);
}

// A pipeline is compiled in the first pass that uses it.
Result<gpu::PipelineId> MaskedDevice::create_pipeline(const gpu::PipelineDesc& desc) {
  gpu::PipelineDesc made = desc;
  if (ignores_blending_) made.state.blend = gpu::Blend::none;
  return real_.create_pipeline(made);
}

Result<> MaskedDevice::begin_pass(const gpu::PassDesc& pass) {
  ++passes;
  ignores_blending_ = false;
  for (const gpu::Attachment& target : pass.colors) {
    const Format format = describe(target.texture).format;
    EXPECT_FALSE(has(format, Fault::hidden)) << "a pass draws into " << gpu::info(format).name;
    if (has(format, Fault::incomplete)) return Error{"the framebuffer is incomplete"};
    ignores_blending_ |= has(format, Fault::never_blends);
    drawn.insert(format);
  }
  return real_.begin_pass(pass);
}

void MaskedDevice::draw(const gpu::Draw& draw) {
  std::vector<gpu::TextureBinding> textures(draw.textures.begin(), draw.textures.end());
  for (gpu::TextureBinding& binding : textures)
    if (has(describe(binding.texture).format, Fault::never_filters)) binding.sampler = gpu::point;
  gpu::Draw made = draw;
  made.textures = textures;
  real_.draw(made);
}

}  // namespace halation::test
