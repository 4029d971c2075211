#include "platform.hpp"

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#endif

namespace halation::cli {

bool is_terminal(std::FILE* stream) {
  return isatty(fileno(stream)) != 0;
}

Error become_sibling_program(const char* name, char** argv) {
  std::error_code unknown;
  std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", unknown);
  if (unknown) self = argv[0];
  const std::string path = self.replace_filename(name).string();
  execvp(path.c_str(), argv);
  return {"cannot start " + path + ": " + std::strerror(errno) + ". It is built with -DHALATION_VIEWER=ON"};
}

void survive_full_files() {
#ifdef SIGXFSZ
  std::signal(SIGXFSZ, SIG_IGN);
#endif
}

void avoid_page_faults() {
#ifdef __GLIBC__
  constexpr int heap_bytes = 1 << 30;
  if (mallopt(M_MMAP_MAX, 0) != 1) return;  // Another allocator is in use.
  mallopt(M_TRIM_THRESHOLD, heap_bytes + heap_bytes / 2);
  mallopt(M_ARENA_MAX, 1);  // Else each thread would hoard frames of its own.

  // The heap grows at once and untouched, so that it can be marked. Under a cap that would starve the rest.
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
    if (rlimit cap{}; getrlimit(resource, &cap) != 0 || cap.rlim_cur != RLIM_INFINITY) return;
  constexpr std::size_t huge_page = 2 << 20;
  void* heap = std::aligned_alloc(huge_page, heap_bytes);
  if (heap) madvise(heap, heap_bytes, MADV_HUGEPAGE);
  std::free(heap);
#endif
}

bool has_shader_cache() {
  const auto variable = [](const char* name) -> std::string {
    const char* value = std::getenv(name);
    return value ? value : "";
  };
  if (const std::string off = variable("MESA_SHADER_CACHE_DISABLE"); off == "true" || off == "1")
    return false;
  std::string folder = variable("MESA_SHADER_CACHE_DIR");
  if (folder.empty()) folder = variable("XDG_CACHE_HOME");
  if (folder.empty()) folder = variable("HOME") + "/.cache";
  std::error_code unknown;
  return std::filesystem::exists(folder + "/mesa_shader_cache", unknown) ||
         std::filesystem::exists(folder + "/mesa_shader_cache_db", unknown);
}

void compile_shaders_quickly() {
#ifndef _WIN32
  setenv("GALLIVM_PERF", "nopt", 0);
#endif
}

}  // namespace halation::cli
