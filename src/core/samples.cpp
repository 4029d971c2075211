#include "core/samples.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

#include "core/half.hpp"

namespace halation {
namespace {

template <class Integer>
struct Normalised {
  using Stored = Integer;
  static constexpr float top = std::numeric_limits<Integer>::max();
  static float load(Stored sample) { return float(sample) / top; }
  // Written so that NaN stores 0.
  static Stored store(float value) { return Stored(value > 0 ? std::min(value, 1.0f) * top + 0.5f : 0.0f); }
};

struct Half {
  using Stored = std::uint16_t;
  static float load(Stored sample) { return half_to_float(sample); }
  static Stored store(float value) { return float_to_half(value); }
};

struct Float {
  using Stored = float;
  static float load(Stored sample) { return sample; }
  static Stored store(float value) { return value; }
};

template <class Visitor>
void with_codec(SampleType type, Visitor visit) {
  switch (type) {
    case SampleType::u8: return visit(Normalised<std::uint8_t>{});
    case SampleType::u16: return visit(Normalised<std::uint16_t>{});
    case SampleType::f16: return visit(Half{});
    case SampleType::f32: return visit(Float{});
  }
}

template <class Sample>
std::array<Sample, 4> widen(const Sample* pixel, int channels, Sample one) {
  if (channels == 1) return {pixel[0], pixel[0], pixel[0], one};
  return {pixel[0], pixel[1], channels > 2 ? pixel[2] : Sample{}, channels > 3 ? pixel[3] : one};
}

}  // namespace

void unpack_pixels(const std::byte* from, const PixelFormat& format, float* rgba, int count) {
  with_codec(format.type, [&]<class Codec>(Codec) {
    const auto* pixel = reinterpret_cast<const typename Codec::Stored*>(from);
    for (int i = 0; i < count; ++i, pixel += format.channels)
      for (const auto sample : widen(pixel, format.channels, Codec::store(1))) *rgba++ = Codec::load(sample);
  });
}

void pack_pixels(const float* rgba, std::byte* to, const PixelFormat& format, int count) {
  with_codec(format.type, [&]<class Codec>(Codec) {
    auto* sample = reinterpret_cast<typename Codec::Stored*>(to);
    for (int i = 0; i < count; ++i, rgba += 4)
      for (int c = 0; c < format.channels; ++c) *sample++ = Codec::store(rgba[c]);
  });
}

void repack_pixels(const std::byte* from, const PixelFormat& from_format, std::byte* to,
                   const PixelFormat& to_format, int count) {
  if (from_format.type != to_format.type) {
    constexpr int batch = 256;
    std::array<float, batch * 4> rgba;
    for (int done = 0; done < count; done += batch) {
      const int pixels = std::min(batch, count - done);
      unpack_pixels(from + done * from_format.size(), from_format, rgba.data(), pixels);
      pack_pixels(rgba.data(), to + done * to_format.size(), to_format, pixels);
    }
  } else if (from_format.channels == to_format.channels) {
    std::memcpy(to, from, count * from_format.size());
  } else {
    with_codec(from_format.type, [&]<class Codec>(Codec) {
      const auto* pixel = reinterpret_cast<const typename Codec::Stored*>(from);
      auto* sample = reinterpret_cast<typename Codec::Stored*>(to);
      const int stride = from_format.channels, kept = to_format.channels;
      for (int i = 0; i < count; ++i, pixel += stride) {
        const auto wide = widen(pixel, stride, Codec::store(1));
        for (int c = 0; c < 4; ++c)
          if (c < kept) *sample++ = wide[c];
      }
    });
  }
}

}  // namespace halation
