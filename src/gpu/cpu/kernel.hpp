// What a kernel is: the C++ twin of a fragment shader, run on strips of pixels.
#pragma once

#include <halation/device.hpp>

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "gpu/variant.hpp"

namespace halation::cpu {

inline constexpr int max_lanes = 16;
inline constexpr int max_targets = 4;
inline constexpr int strip_width = 512;  // A few strips fit the first-level cache.
inline constexpr int apron = 2 * max_lanes;

// Part of one row of a target. Its planes have room for a whole last vector.
struct Strip {
  int x = 0;
  int y = 0;
  int count = 0;
  int channels = 0;  // Three for light with no alpha.
  std::array<float*, 4> plane{};
  Strip* next = nullptr;  // The same pixels of the pass's next target.

  // The part of it from column `begin` to before `end`, which may be empty.
  Strip within(int begin, int end) const {
    Strip part = *this;
    part.x = std::clamp(begin, x, x + count);
    part.count = std::clamp(end, part.x, x + count) - part.x;
    for (int c = 0; c < channels; ++c) part.plane[c] += part.x - x;
    return part;
  }
};

// A strip that holds its own pixels, with room for `Width` of them.
template <int Width = strip_width>
class LocalStrip : public Strip {
 public:
  LocalStrip(int first_x, int row, int pixels, int planes)
      : Strip{first_x, row, pixels, planes, {values_[0], values_[1], values_[2], values_[3]}} {}
  LocalStrip(const LocalStrip&) = delete;
  LocalStrip& operator=(const LocalStrip&) = delete;

 private:
  alignas(64) float values_[4][Width + 2 * max_lanes];
};

// What lies beyond the edges of a picture.
enum class Edges : std::uint8_t { clamped, mirrored, black };
inline constexpr int mirror_reach = 4;  // Of a mirrored apron; beyond that it is clamped.

// The texel that a row of `size` has at `index`, if it is mirrored once at each end.
inline int mirrored(int index, int size) {
  return std::clamp(index < 0 ? -1 - index : std::min(index, 2 * size - 1 - index), 0, size - 1);
}

// A texture as one plane of floats for each channel. Rows are aligned, and repeat their end texels
// for `apron` more on each side, so that clamping to the edge costs a vector nothing.
// A volume is only looked up at scattered places, so it is one plane of RGBA texels with no apron.
struct Planes {
  float* first = nullptr;
  int width = 0;
  int height = 0;  // A volume's slices lie one below another.
  int channels = 0;
  int row_step = 0;
  std::ptrdiff_t plane_step = 0;

  explicit operator bool() const { return first != nullptr; }
  // `y` is clamped to the edge.
  float* row(int y, int channel = 0) const {
    return first + channel * plane_step + std::ptrdiff_t(std::clamp(y, 0, height - 1)) * row_step;
  }
  float at(int x, int y, int channel = 0) const { return row(y, channel)[std::clamp(x, 0, width - 1)]; }
  Strip strip(int x, int y, int count) const {
    Strip part{x, y, count, channels};
    for (int c = 0; c < channels; ++c) part.plane[c] = row(y, c) + x;
    return part;
  }
  Planes channel(int c) const { return {first + c * plane_step, width, height, 1, row_step, plane_step}; }
  void fill_apron(int y, Edges edges = Edges::clamped) const;
};

// One of a pass's inputs: the device's own planes, or the caller's memory.
struct Input {
  Planes planes;
  Surface memory;

  explicit operator bool() const { return planes || memory; }
  int width() const { return planes ? planes.width : memory.width; }
  int height() const { return planes ? planes.height : memory.height; }
};

// Fills a strip, or for a stage changes it. Threads call it at once, each on strips of its own.
using Step = std::function<void(Strip&)>;

class Call;

struct Kernel {
  std::string_view name;  // A pass's shader path, or a stage's name.
  Step (*prepare)(Call& call);
};

// A draw as its kernel sees it: the options, inputs and uniform blocks that the shader would have.
class Call {
 public:
  template <class T>
  struct Named {
    std::string_view name;
    T value;
  };

  std::span<const Kernel> kernels;
  std::span<const gpu::Define> options;
  std::span<const std::string> stages;  // Of a fused pass.
  std::vector<Named<Input>> inputs;
  std::vector<Named<std::span<const std::byte>>> blocks;
  std::span<const std::byte> params_left;  // Of the block "Params".
  bool coarse = false;                     // The target has 8 bits, so four digits are enough.
  Edges edges = Edges::clamped;            // Of the targets. A kernel may set it.
  mutable std::optional<Error> error;

  // If the pass did not set `option`, the draw fails.
  template <class T>
  T get(const gpu::Option<T>& option) const {
    return T(value_of(option));
  }
  bool has(const gpu::OptionInfo& option) const;
  bool has_alpha() const { return has(gpu::with_alpha) && get(gpu::with_alpha); }

  Input input(std::string_view name) const;  // Empty if the pass has none of that name.
  Planes planes(std::string_view name) const { return input(name).planes; }
  // The same, with no alpha plane unless the chain has alpha.
  Planes hdr(std::string_view name) const;

  // The next struct of the block "Params", in which a fused pass has one for each stage.
  template <class T>
  T params() {
    const T value = read<T>(params_left);
    params_left = params_left.subspan(std::min((sizeof(T) + 15) / 16 * 16, params_left.size()));
    return value;
  }
  template <class T>
  T block(std::string_view name) const {
    return read<T>(block_bytes(name));
  }

  // The step of the kernel of that name. If there is none, the draw fails.
  Step prepare(std::string_view name);

 private:
  int value_of(const gpu::OptionInfo& option) const;
  std::span<const std::byte> block_bytes(std::string_view name) const;
  void copy(std::span<const std::byte> from, void* to, std::size_t size) const;
  template <class T>
  T read(std::span<const std::byte> bytes) const {
    T value{};
    copy(bytes, &value, sizeof value);
    return value;
  }
};

const Kernel* find_kernel(std::span<const Kernel> kernels, std::string_view name);

// Whether NaN and infinite values are replaced as the caller's pixels are read.
enum class Sanitise : bool { off, on };

// All that was compiled for one of Highway's targets.
struct InstructionSet {
  std::string name;
  std::vector<Kernel> kernels;
  // Between a strip and the caller's pixels at its position.
  void (*unpack)(const Surface& from, Strip& to, Sanitise sanitising) = nullptr;
  void (*pack)(const Strip& from, const Surface& to) = nullptr;
};

// Those that this processor can run, fastest first.
std::vector<InstructionSet> instruction_sets();

}  // namespace halation::cpu
