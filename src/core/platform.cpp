#include "core/platform.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#include <sys/mman.h>
#endif

#include <charconv>
#include <memory>

#ifndef __cpp_lib_to_chars
#include <cerrno>
#include <clocale>
#include <cstdlib>
#include <string>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif
#endif

namespace halation {

void* library_symbol(const char* library, const char* symbol) {
#ifdef _WIN32
  const HMODULE module = LoadLibraryA(library);
  return module ? reinterpret_cast<void*>(GetProcAddress(module, symbol)) : nullptr;
#else
  void* module = dlopen(library, RTLD_LAZY | RTLD_LOCAL);
  return module ? dlsym(module, symbol) : nullptr;
#endif
}

std::optional<double> parse_double(std::string_view text) {
  double number = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
#else
  // Older libc++ has no from_chars for doubles. strtod also takes blanks, a plus and hexadecimal.
  if (text.empty() || text[0] <= ' ' || text[0] == '+' || text.find_first_of("xX") != std::string_view::npos)
    return std::nullopt;
  static const locale_t c_locale = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::string terminated(text);
  char* end = nullptr;
  errno = 0;
  number = strtod_l(terminated.c_str(), &end, c_locale);
  if (errno == ERANGE || end != terminated.c_str() + terminated.size()) return std::nullopt;
#endif
  return number;
}

void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t size) {
#if defined(__linux__) && defined(MADV_HUGEPAGE)
  constexpr std::size_t page = 2 << 20;
  if (std::align(page, page, memory, size)) madvise(memory, size / page * page, MADV_HUGEPAGE);
#endif
}

}  // namespace halation
