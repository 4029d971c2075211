#include "core/platform.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#include <sys/mman.h>
#endif

#include <memory>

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

void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t size) {
#if defined(__linux__) && defined(MADV_HUGEPAGE)
  constexpr std::size_t page = 2 << 20;
  if (std::align(page, page, memory, size)) madvise(memory, size / page * page, MADV_HUGEPAGE);
#endif
}

}  // namespace halation
