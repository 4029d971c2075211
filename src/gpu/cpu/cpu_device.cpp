// The CPU device's textures, buffers and pipelines. passes.cpp draws.
#include "gpu/cpu/cpu_device.hpp"

#include <halation/cpu.hpp>

#include <new>

#include "core/error.hpp"
#include "core/platform.hpp"

namespace halation::cpu {
namespace {

using gpu::Format;

constexpr int max_side = 32768;  // As for image files. Kernels count on it to fit their blocks into strips.

// How a texture's pixels are laid out when they are written or read.
PixelFormat layout_of(Format format) {
  const gpu::FormatInfo& info = gpu::info(format);
  const int sample_bytes = info.bytes / info.channels;
  return {.channels = info.channels,
          .type = sample_bytes == 1   ? SampleType::u8
                  : sample_bytes == 2 ? SampleType::f16
                                      : SampleType::f32};
}

bool is_packed(Format format) {
  return format == Format::srgb8_a8 || format == Format::rgb10_a2 || format == Format::r11g11b10f;
}

// An odd number of cache lines, so that neighbouring rows and planes fall in different sets.
std::ptrdiff_t staggered(std::ptrdiff_t floats) {
  return ((floats + max_lanes - 1) / max_lanes | 1) * max_lanes;
}

}  // namespace

Result<Device> device(const Options& options) {
  if (options.threads < 0)
    return fail("the CPU device cannot have {} threads; give a number, or 0 for all cores", options.threads);
  return Device(std::make_shared<CpuDevice>(std::move(instruction_sets().front()), options.threads));
}

CpuDevice::CpuDevice(InstructionSet instructions, int threads)
    : instructions_(std::move(instructions)), workers_(threads) {
  const int count = workers_.count();
  info_ = {.api = "CPU",
           .name = fmt::format("{}, {} thread{}", instructions_.name, count, count == 1 ? "" : "s"),
           .max_image_size = max_side,
           .runs_shaders = false};
  capabilities_ = {.max_volume_size = 256, .max_color_targets = max_targets, .max_textures = 32};
  for (int i = 0; i < gpu::format_count; ++i)
    if (!is_packed(Format(i)) && !gpu::is_depth(Format(i)))
      capabilities_.formats[i] = {.render = true, .filter = true};
}

bool CpuDevice::has_kernel(std::string_view name) const {
  return find_kernel(instructions_.kernels, name) != nullptr;
}

Result<gpu::TextureId> CpuDevice::create_texture(const gpu::TextureDesc& desc) {
  HALATION_TRY(check_limits(desc));
  if (!capabilities_[desc.format].render)
    return fail("the CPU device has no {} textures", gpu::info(desc.format).name);
  Planes planes{.width = desc.size.width,
                .height = desc.size.height * desc.layers,
                .channels = gpu::info(desc.format).channels,
                .row_step = int(staggered(desc.size.width + 2 * apron))};
  if (desc.kind == gpu::TextureKind::volume) {
    planes.channels = 1;
    planes.row_step = 4 * planes.width;
  }
  planes.plane_step = staggered(std::ptrdiff_t(planes.row_step) * planes.height);

  // Not cleared, so that an alpha plane that nothing writes takes no memory.
  const std::size_t bytes = planes.plane_step * planes.channels * sizeof(float);
  std::size_t room = bytes + (apron + 2 * max_lanes) * sizeof(float);  // Also to align, and for an overhang.
  std::unique_ptr<float[]> storage(new (std::nothrow) float[room / sizeof(float)]);
  if (!storage) return fail("there is no memory for {}x{} pixels", planes.width, planes.height);
  prefer_huge_pages(storage.get(), room);
  void* start = storage.get();
  planes.first = static_cast<float*>(std::align(max_lanes * sizeof(float), bytes, start, room)) + apron;
  ++counters_.created;
  return textures_.add({desc, {planes}, std::move(storage)});
}

Result<gpu::TextureId> CpuDevice::borrow(const Surface& surface, bool) {
  if (surface.kind != Surface::Kind::memory)
    return fail("it belongs to a GPU, and the CPU device takes only memory() surfaces");
  // The formats that a GPU device stages memory in.
  const gpu::TextureDesc desc{{surface.width, surface.height},
                              surface.format.type == SampleType::u8 ? Format::rgba8 : Format::rgba32f};
  HALATION_TRY(check_limits(desc));
  return textures_.add({desc, {.memory = surface}});
}

void CpuDevice::write_texture(gpu::TextureId texture, const gpu::TextureData& data) {
  if (data.level != 0) return;
  const Planes& planes = textures_[texture].pixels.planes;
  const PixelFormat layout = layout_of(describe(texture).format);
  const Surface from =
      memory(data.pixels, planes.width, planes.height, layout, data.row_pixels * layout.size());
  for (int y = 0; y < planes.height; ++y) {
    if (describe(texture).kind == gpu::TextureKind::volume) {
      LocalStrip row(0, y, planes.width, 4);
      instructions_.unpack(from, row, Sanitise::off);
      instructions_.pack(row, memory(planes.first, planes.width, planes.height, {.type = SampleType::f32}));
    } else {
      Strip row = planes.strip(0, y, planes.width);
      instructions_.unpack(from, row, Sanitise::off);
      planes.fill_apron(y);
    }
  }
}

void CpuDevice::read_texture(gpu::TextureId texture, void* rgba) {
  const Planes& planes = textures_[texture].pixels.planes;
  const bool bytes = layout_of(describe(texture).format).type == SampleType::u8;
  const Surface to =
      memory(rgba, planes.width, planes.height, {.type = bytes ? SampleType::u8 : SampleType::f32});
  std::vector<float> zeros(planes.row_step);
  for (int y = 0; y < planes.height; ++y) {
    Strip row = planes.strip(0, y, planes.width);
    while (row.channels < 3) row.plane[row.channels++] = zeros.data();
    instructions_.pack(row, to);
  }
}

Result<gpu::BufferId> CpuDevice::create_buffer(gpu::BufferKind, std::span<const std::byte>) {
  return fail("the CPU device only post-processes, and cannot draw geometry; use a GPU device");
}

gpu::BufferSlice CpuDevice::stream(gpu::BufferKind, std::span<const std::byte> contents) {
  const gpu::BufferSlice slice{.offset = std::uint32_t(streamed_.size()),
                               .size = std::uint32_t(contents.size())};
  streamed_.insert(streamed_.end(), contents.begin(), contents.end());
  return slice;
}

Result<gpu::PipelineId> CpuDevice::create_pipeline(const gpu::PipelineDesc& desc) {
  if (!has_kernel(desc.kernel) || desc.state.blend != gpu::Blend::none)
    return fail("the CPU device has no kernel for it; use a GPU device");
  ++counters_.created;
  ++counters_.pipelines_compiled;
  return pipelines_.add(desc);
}

void CpuDevice::destroy(gpu::TextureId texture) {
  if (textures_.remove(texture).storage) ++counters_.destroyed;
}

void CpuDevice::destroy(gpu::PipelineId pipeline) {
  pipelines_.remove(pipeline);
  ++counters_.destroyed;
}

}  // namespace halation::cpu
