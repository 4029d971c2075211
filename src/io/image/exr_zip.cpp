// A ZIP block is its even bytes then its odd ones, each as its difference from the last plus 128, deflated.
// A block that this would not shrink is stored as it is.
#include "io/image/exr_zip.hpp"

#include <cstring>

namespace halation::io {
namespace {

using std::uint8_t;

// The compilers' own vectors: 16 bytes are native to every target, so there is nothing to dispatch.
using Lanes = uint8_t __attribute__((vector_size(16)));
using Words = std::uint64_t __attribute__((vector_size(16)));

/// Each lane plus all those before it.
Lanes running_sums(Lanes lanes) {
  for (const int bits : {8, 16, 32}) lanes += Lanes(Words(lanes) << bits);
  const Lanes carried = Lanes{} + lanes[7];
  return lanes + Lanes(Words(carried) & Words{0, ~std::uint64_t{}});
}

void undo_differences(std::span<uint8_t> bytes) {
  uint8_t last = 128;
  std::size_t i = 0;
  for (; i + sizeof(Lanes) <= bytes.size(); i += sizeof(Lanes)) {
    Lanes lanes;
    std::memcpy(&lanes, &bytes[i], sizeof lanes);
    lanes = running_sums(lanes ^ 128);
    const uint8_t total = lanes[15];
    lanes += last;
    last += total;
    std::memcpy(&bytes[i], &lanes, sizeof lanes);
  }
  for (; i < bytes.size(); ++i) last = bytes[i] += last - 128;
}

void interleave(const uint8_t* __restrict halves, std::size_t size, uint8_t* __restrict out) {
  const uint8_t* odd = halves + (size + 1) / 2;
  for (std::size_t i = 0; i < size / 2; ++i) {
    out[2 * i] = halves[i];
    out[2 * i + 1] = odd[i];
  }
  if (size % 2 != 0) out[size - 1] = halves[size / 2];
}

void split(const std::byte* __restrict bytes, std::size_t pairs, uint8_t* __restrict out) {
  for (std::size_t i = 0; i < pairs; ++i) {
    out[i] = uint8_t(bytes[2 * i]);
    out[pairs + i] = uint8_t(bytes[2 * i + 1]);
  }
}

void take_differences(const uint8_t* __restrict bytes, std::size_t size, uint8_t* __restrict out) {
  out[0] = bytes[0];
  for (std::size_t i = 1; i < size; ++i) out[i] = uint8_t(bytes[i] - bytes[i - 1] + 128);
}

}  // namespace

ByteView ExrZipReader::unpack(ByteView packed, std::size_t size) {
  if (packed.size() >= size) return packed.first(size);
  deltas_.resize(size);
  bytes_.resize(size);
  if (!inflater_.inflate(packed, deltas_)) return {};
  undo_differences(deltas_);
  interleave(deltas_.data(), size, bytes_.data());
  return std::as_bytes(std::span(bytes_));
}

Bytes ExrZipWriter::pack(ByteView block) {
  split_.resize(block.size());
  deltas_.resize(block.size());
  split(block.data(), block.size() / 2, split_.data());
  take_differences(split_.data(), block.size(), deltas_.data());
  const ByteView packed = deflater_.deflate(deltas_);
  const ByteView smaller = packed.size() < block.size() ? packed : block;
  return {smaller.begin(), smaller.end()};
}

}  // namespace halation::io
