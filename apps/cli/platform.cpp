#include "platform.hpp"

#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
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

void keep_large_blocks() {
#ifdef __GLIBC__
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
  mallopt(M_ARENA_MAX, 1);  // Else each thread would hoard frames of its own.
#endif
}

}  // namespace halation::cli
