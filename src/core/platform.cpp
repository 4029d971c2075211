#include "core/platform.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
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

}  // namespace halation
