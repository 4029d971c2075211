// The descriptors that a Device takes.
//
// On every back end a texture's row 0 is the top of the picture, and lies at clip-space y = -1.
// Clip-space z runs from -w to w, and is stored as 0..1.
#pragma once

#include <halation/device.hpp>

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "gpu/variant.hpp"

namespace halation::gpu {

enum class TextureId : std::uint32_t { none };
enum class BufferId : std::uint32_t { none };
enum class PipelineId : std::uint32_t { none };

enum class Format : std::uint8_t {
  r8,
  rg8,
  rgba8,
  srgb8_a8,
  rgb10_a2,
  r11g11b10f,
  r16f,
  rg16f,
  rgba16f,
  r32f,
  rg32f,
  rgba32f,
  depth24,
  depth32f,
};
inline constexpr int format_count = int(Format::depth32f) + 1;

struct FormatInfo {
  const char* name;
  int channels;
  int bytes;       // In one pixel.
  int unorm_bits;  // In one channel; 0 for floating point.
};
FormatInfo info(Format format);
constexpr bool is_depth(Format format) {
  return format >= Format::depth24;
}

struct Size {
  int width = 0;
  int height = 0;

  // Rounds up, so that texel i of the result covers exactly texels 2i and 2i + 1.
  Size halved() const { return {(width + 1) / 2, (height + 1) / 2}; }
  // The size of one texel in uv.
  std::array<float, 2> texel() const { return {1 / float(width), 1 / float(height)}; }
  bool operator==(const Size&) const = default;
};

enum class TextureKind : std::uint8_t { flat, volume, cube, array };

struct TextureDesc {
  Size size;
  Format format = Format::rgba16f;
  TextureKind kind = TextureKind::flat;
  int layers = 1;  // A volume's depth, an array's length, or 6 for a cube.
  int levels = 1;

  Size level_size(int level) const;
  std::size_t bytes() const;
  bool operator==(const TextureDesc&) const = default;
};

// Pixels in the texture's own format. A volume or array is written whole, a cube by face.
struct TextureData {
  const void* pixels = nullptr;
  int level = 0;
  int face = 0;
  int row_pixels = 0;  // From one row to the next; 0 if they are not padded.
};

enum class Filter : std::uint8_t { point, linear };
enum class Wrap : std::uint8_t { clamp, repeat, mirror };

struct Sampler {
  Filter filter = Filter::point;
  bool mipmaps = false;
  std::uint8_t anisotropy = 1;  // Lowered to what the device offers.
  Wrap wrap_u = Wrap::clamp;
  Wrap wrap_v = Wrap::clamp;
  bool compare = false;  // For sampler2DShadow: 1 where the reference is no deeper than the texel.

  bool operator==(const Sampler&) const = default;
};
inline constexpr Sampler point{};
inline constexpr Sampler linear{.filter = Filter::linear};
inline constexpr Sampler trilinear{.filter = Filter::linear, .mipmaps = true};

enum class BufferKind : std::uint8_t { vertex, index, uniform };

struct BufferSlice {
  BufferId buffer = BufferId::none;
  std::uint32_t offset = 0;
  std::uint32_t size = 0;

  bool operator==(const BufferSlice&) const = default;
};

// The shader sees every type as floats. Add only those that Vulkan requires of every device.
enum class VertexType : std::uint8_t { float1, float2, float3, float4, unorm8x4 };

struct VertexAttribute {
  std::uint8_t location = 0;
  VertexType type = VertexType::float4;
  std::uint8_t buffer = 0;  // Index into Draw::vertices.
  bool per_instance = false;
  std::uint16_t offset = 0;
  std::uint16_t stride = 0;
};

enum class Blend : std::uint8_t { none, over /* premultiplied */, add, multiply };
enum class Cull : std::uint8_t { none, back, front };
enum class DepthTest : std::uint8_t { always, less, less_equal, equal, greater, greater_equal };

struct RasterState {
  Blend blend = Blend::none;
  Cull cull = Cull::none;
  bool mirrored = false;  // Front faces run clockwise in the picture, not anticlockwise.
  DepthTest depth_test = DepthTest::always;
  bool depth_write = false;
  bool lines = false;
};

struct UniformBlock {
  std::string name;
  std::size_t size = 0;  // Of the C++ struct, checked against the shader's; 0 to skip the check.
};

// A target that a pipeline will draw into.
struct PipelineTarget {
  Format format = Format::rgba8;
  TextureId texture = TextureId::none;  // If it exists yet. A host's may have a format that Format lacks.
};

// Sources are GLSL ES 3.00 with no #version or precision lines. A compile error's message starts
// with "vertex" or "fragment" on a line of its own, followed by the driver's log.
struct PipelineDesc {
  std::string vertex;
  std::string fragment;
  std::vector<std::string> textures;  // The sampler that each of Draw::textures is bound to.
  std::vector<UniformBlock> blocks;   // The block that each of Draw::blocks fills.
  std::vector<VertexAttribute> attributes;
  RasterState state;
  // In place of sources, for a device that runs no shaders: the fragment shader's path, its options, and
  // the stages of a fused pass.
  std::string kernel;
  std::vector<Define> options;
  std::vector<std::string> stages;
  // Those of the first pass to use it, depth last, for a back end that compiles for them. It may be empty,
  // and the pipeline must work with other targets too.
  std::vector<PipelineTarget> targets;
};

// What becomes of a target's old pixels. `discard` and `clear` cover all of it, whatever the viewport.
enum class Load : std::uint8_t { discard, preserve, clear };

struct Attachment {
  TextureId texture = TextureId::none;
  Load load = Load::discard;
  std::array<float, 4> clear{};  // Depth takes the first value.
  int level = 0;
  int layer = 0;
};

struct PassDesc {
  std::span<const Attachment> colors;
  Attachment depth;
  Rect viewport;                       // It may be empty, and then draws only make the driver compile.
  std::span<const TextureId> sampled;  // Targets of earlier passes, for back ends that need barriers.
};

struct TextureBinding {
  TextureId texture = TextureId::none;
  Sampler sampler;
};

struct Draw {
  PipelineId pipeline = PipelineId::none;
  std::span<const TextureBinding> textures;
  std::span<const BufferSlice> blocks;
  std::span<const BufferSlice> vertices;
  BufferSlice indices;  // 32-bit; none to draw vertices in order.
  int count = 3;
  int instances = 1;
};

struct FormatSupport {
  bool render = false;
  bool filter = false;
  bool blend = false;
  bool truncates = false;  // Values are rounded down as they are drawn. Only a probe finds this.
};

// By the name that it gives itself.
bool is_software_driver(std::string_view name);

// Every habit of a driver that the layers above the back ends work around.
struct Quirks {
  bool needs_proof = false;      // The formats rest on the driver's word, not on a guarantee of the API.
  bool emulates_halves = false;  // It converts each half float bit by bit, so whole floats are faster.
  bool slow_anisotropy = false;  // Anisotropic filtering takes many times as long as trilinear.
  bool slow_packing = false;     // Converting to a packed format costs more time than its size saves.
  // It compiles code to make mipmaps in every process, and adds about half a code to RGBA8 at each level.
  bool poor_mipmaps = false;
  bool unreliable_timestamps = false;  // They do not bracket the work of a pass.
  // It warns of `invariant` on a member of a SPIR-V block, which is where glslang puts that of gl_Position.
  bool warns_of_invariant_members = false;
  // Lavapipe 22.3 overruns a table, and crashes, if it inlines a uniform from a layout's fourth uniform
  // buffer.
  bool corrupts_fourth_block = false;
  // llvmpipe compiles an opaque pass twice, to run it faster, even if GALLIVM_PERF asks for quick compiles.
  bool compiles_opaque_twice = false;

  // Those that follow from which driver it is.
  static Quirks of(const DeviceInfo& driver);
};

struct Capabilities {
  int max_volume_size = 0;
  int max_color_targets = 0;
  int max_textures = 0;  // In one shader stage.
  int max_anisotropy = 1;
  std::array<FormatSupport, format_count> formats{};
  bool timestamps = false;  // Device::write_timestamp() works.
  bool can_wait = true;     // Device::wait_idle() works.
  Quirks quirks;

  const FormatSupport& operator[](Format format) const { return formats[int(format)]; }
};

// The readings of a GPU's clock, which has `bits` bits and may wrap, as Device::read_timestamps() gives them.
std::vector<double> milliseconds_from_first(std::span<const std::uint64_t> ticks, int bits,
                                            double tick_nanoseconds);

// For tests that nothing is made per frame, and that nothing leaks.
struct Counters {
  std::int64_t created = 0;
  std::int64_t destroyed = 0;
  std::int64_t pipelines_compiled = 0;  // From source, not from the host's ShaderCache.
};

}  // namespace halation::gpu
