#include <halation/io/shaders.hpp>

#include <filesystem>

#include "core/error.hpp"
#include "io/file.hpp"

namespace halation::io {

Result<> write_export(const std::string& folder, std::span<const ExportedFile> files) {
  std::error_code error;
  std::filesystem::create_directories(std::u8string(folder.begin(), folder.end()), error);
  if (error) return fail("{}: cannot make this folder: {}", folder, error.message());
  for (const ExportedFile& file : files) HALATION_TRY(write_file(folder + "/" + file.name, file.bytes));
  return {};
}

}  // namespace halation::io
