// What differs between operating systems.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace halation {

// The address of `symbol` in a shared library, which stays loaded; null if either is missing.
void* library_symbol(const char* library, const char* symbol);

// The value of `text` if all of it is a decimal number that fits, "inf" or "nan", under any locale.
std::optional<double> parse_double(std::string_view text);

// Asks for fresh memory to be mapped 2 MB at a time. In 4 kB pages, first touching a frame can cost more
// than decoding it.
void prefer_huge_pages(void* memory, std::size_t size);

// reserve(), for a buffer that may be the size of a frame.
template <class T>
void reserve_large(std::vector<T>& buffer, std::size_t count) {
  buffer.reserve(count);
  prefer_huge_pages(buffer.data(), count * sizeof(T));
}

}  // namespace halation
