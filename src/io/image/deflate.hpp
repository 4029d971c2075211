// zlib streams in memory, through libdeflate. An object serves one thread at a time.
#pragma once

#include <libdeflate.h>

#include <cstdint>
#include <memory>
#include <new>

#include "io/file.hpp"

namespace halation::io {

class Deflater {
 public:
  explicit Deflater(int level) : state_(libdeflate_alloc_compressor(level), libdeflate_free_compressor) {
    if (!state_) throw std::bad_alloc();
  }

  /// Adds the compressed form of `data` to the end of `out`.
  void append(std::span<const std::uint8_t> data, Bytes& out) {
    const std::size_t start = out.size(), most = libdeflate_zlib_compress_bound(state_.get(), data.size());
    out.resize(start + most);
    out.resize(start + libdeflate_zlib_compress(state_.get(), data.data(), data.size(), &out[start], most));
  }

 private:
  std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> state_;
};

class Inflater {
 public:
  Inflater() : state_(libdeflate_alloc_decompressor(), libdeflate_free_decompressor) {
    if (!state_) throw std::bad_alloc();
  }

  /// False unless `packed` is sound and fills `out` exactly.
  bool inflate(ByteView packed, std::span<std::uint8_t> out) {
    return libdeflate_zlib_decompress(state_.get(), packed.data(), packed.size(), out.data(), out.size(),
                                      nullptr) == LIBDEFLATE_SUCCESS;
  }

 private:
  std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> state_;
};

}  // namespace halation::io
