// What a model file may ask for. docs/formats.md states the same numbers.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>

#include "core/error.hpp"

namespace halation::io {

inline constexpr std::size_t max_model_file_bytes = (std::size_t{1} << 31) - 1;
inline constexpr std::uint64_t max_triangles = 50'000'000;
/// Counting a mesh again at every node and instance that shows it.
inline constexpr std::uint64_t max_placed_triangles = 500'000'000;
inline constexpr int max_node_depth = 1024;
/// Of JSON values and FBX records, which parsers follow by recursion.
inline constexpr int max_nesting = 64;

inline Result<> check_triangle_count(std::uint64_t count) {
  if (count <= max_triangles) return {};
  return fail("it has at least {} triangles, and the limit is {}; simplify or split it", count,
              max_triangles);
}

inline Result<> check_node_depth(int depth) {
  if (depth <= max_node_depth) return {};
  return fail("its nodes nest deeper than the limit of {}; flatten the hierarchy", max_node_depth);
}

/// Keeps memory and time in proportion to the input: a few bytes of a file can name, or unpack to, any amount
/// of data. Safe on any thread.
class Budget {
 public:
  void add_input(std::uint64_t bytes) { input_ += bytes; }

  /// Call before making `count` things of `size` bytes.
  Result<> spend(std::uint64_t count, std::uint64_t size) {
    constexpr std::uint64_t mebibyte = 1 << 20;
    const std::uint64_t allowed = std::min(64 * mebibyte + 1024 * input_, 16384 * mebibyte);
    if ((size == 0 || count <= allowed / size) && (spent_ += count * size) <= allowed) return {};
    return fail("its {} bytes would unpack to more than the limit of {} MiB", input_.load(),
                allowed / mebibyte);
  }

 private:
  std::atomic<std::uint64_t> input_ = 0;
  std::atomic<std::uint64_t> spent_ = 0;
};

}  // namespace halation::io
