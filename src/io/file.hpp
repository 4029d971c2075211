// Whole files in and out. Paths are UTF-8 on every system.
#pragma once

#include <halation/result.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace halation::io {

using Bytes = std::vector<std::byte>;

/// Reads a regular file, refusing one over `max_bytes` before allocating. Errors name the file.
Result<Bytes> read_file(const std::string& path, std::size_t max_bytes);

/// Reads a text file as UTF-8 with "\n" line ends, whatever its encoding, mark and line ends were.
Result<std::string> read_text(const std::string& path, std::size_t max_bytes);
std::string decode_text(std::span<const std::byte> bytes);

/// Replaces `path` in one step: afterwards it is whole, or as it was.
Result<> write_file(const std::string& path, std::span<const std::byte> bytes);
Result<> write_text(const std::string& path, std::string_view text);

}  // namespace halation::io
