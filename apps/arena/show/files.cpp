#include "show/files.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>

namespace arena {
namespace {

using halation::Error;
using halation::Result;

constexpr const char* usual_fonts[] = {"/usr/share/fonts/truetype/quicksand/Quicksand-Bold.ttf",
                                       "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf",
                                       "/System/Library/Fonts/Supplemental/Arial Rounded Bold.ttf",
                                       "C:/Windows/Fonts/arialbd.ttf"};

Result<std::string> read_file(const std::string& path, std::size_t most_megabytes) {
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  std::string bytes;
  std::array<char, 1 << 14> block{};
  while (file && !std::feof(file.get()) && !std::ferror(file.get())) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
    if (bytes.size() > most_megabytes << 20)
      return Error{path + " is over " + std::to_string(most_megabytes) + " MB; is it the right file?"};
  }
  if (!file || std::ferror(file.get())) return Error{"cannot read " + path + ": " + std::strerror(errno)};
  return bytes;
}

}  // namespace

Result<Tuning> load_tuning(const std::string& path) {
  if (path.empty()) return built_in_tuning();
  const auto text = read_file(path, 1);
  if (!text) return text.error();
  return parse_tuning(*text, path, built_in_tuning());
}

Result<std::shared_ptr<const halation::Font>> load_font(const std::string& path) {
  if (path.empty()) {
    for (const char* usual : usual_fonts)
      if (auto font = load_font(usual)) return font;
    return Error{"found no font; install the package fonts-quicksand, or name a .ttf file with --font"};
  }
  auto bytes = read_file(path, 64);
  if (!bytes) return bytes.error();
  auto font = halation::Font::from_bytes(std::move(*bytes));
  if (!font) return Error{path + ": " + font.error().message};
  return font;
}

}  // namespace arena
