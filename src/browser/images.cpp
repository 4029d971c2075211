// In place of io/image/read.cpp and its codec libraries: Radiance, and PNG and JPEG through stb.
#include <cstring>
#include <memory>

#include "io/guarded.hpp"
#include "io/image/codec.hpp"
#include "io/image/parallel.hpp"
#include "io/image/read.hpp"
#include "io/texture_file.hpp"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_FAILURE_USERMSG
#define STBI_NO_LINEAR
#define STBI_NO_STDIO
#define STBI_ONLY_JPEG
#define STBI_ONLY_PNG
#include <stb_image.h>

namespace halation::io {
namespace {

// A module has 2 GiB of memory in all.
constexpr std::size_t max_file_bytes = std::size_t{1} << 29;

bool is_png_or_jpeg(ByteView start) {
  return as_text(start).starts_with("\x89PNG") || as_text(start).starts_with("\xff\xd8\xff");
}

std::string_view native_only_format(ByteView start) {
  constexpr std::pair<std::string_view, std::string_view> formats[] = {
      {"\x76\x2f\x31\x01", "EXR"}, {"RIFF", "WebP"}, {"DDS ", "DDS"}, {"BM", "BMP"}, {"PF\n", "PFM"}};
  for (const auto& [signature, name] : formats)
    if (as_text(start).starts_with(signature)) return name;
  return {};
}

Result<Image> decode_png_or_jpeg(ByteView file) {
  const auto* bytes = reinterpret_cast<const stbi_uc*>(file.data());
  const int size = int(file.size());
  int width = 0, height = 0, channels = 0;
  const bool deep = stbi_is_16_bit_from_memory(bytes, size);
  const std::unique_ptr<void, void (*)(void*)> pixels(
      deep ? static_cast<void*>(stbi_load_16_from_memory(bytes, size, &width, &height, &channels, 4))
           : stbi_load_from_memory(bytes, size, &width, &height, &channels, 4),
      stbi_image_free);
  if (!pixels) return fail("it cannot be decoded: {}", stbi_failure_reason());
  const Alpha alpha = channels % 2 == 0 ? Alpha::straight : Alpha::opaque;
  Image image(width, height, {4, deep ? SampleType::u16 : SampleType::u8, Transfer::srgb, alpha});
  std::memcpy(image.data(), pixels.get(), image.size_bytes());
  return image;
}

Result<Image> decode_radiance(ByteView file) {
  const auto header = radiance_decoder.read_header(file);
  HALATION_TRY(header);
  HALATION_TRY(check_size(header->width, header->height));
  HALATION_TRY(check_length(file, header->least_bytes));
  // Beyond this the count of bytes could overflow 32 bits.
  if (header->width * header->height > 64 << 20)
    return fail("{}x{} pixels is too many for a browser; scale it down", header->width, header->height);
  return radiance_decoder.decode(file, *header);
}

}  // namespace

void in_parallel(int count, int /*grain*/, const std::function<void(int, int)>& work) {
  if (count > 0) work(0, count);
}

bool is_image(ByteView start) {
  return is_png_or_jpeg(start) || radiance_decoder.recognises(start) || !native_only_format(start).empty();
}

Result<Image> decode_texture(std::span<const std::byte> bytes, std::string_view name) {
  return guarded(name, [bytes]() -> Result<Image> {
    if (bytes.empty()) return fail("the file is empty");
    if (is_png_or_jpeg(bytes)) return decode_png_or_jpeg(bytes);
    if (radiance_decoder.recognises(bytes)) return decode_radiance(bytes);
    const std::string_view format = native_only_format(bytes);
    return fail("{} cannot be read in a browser; convert it to Radiance (.hdr), PNG or JPEG",
                format.empty() ? "its format" : format);
  });
}

Result<Image> read_image(const std::string& path, const ReadImageOptions& options) {
  const auto file = read_file(path, max_file_bytes);
  HALATION_TRY(file);
  if (radiance_decoder.recognises(*file)) {
    const auto header = radiance_decoder.read_header(*file);
    if (header && !same_primaries(header->tags.primaries.value_or(rec709_primaries), rec709_primaries))
      warn(options.on_warning, {path + ": a browser takes its primaries for Rec. 709; convert it to those"});
  }
  return decode_texture(*file, path);
}

}  // namespace halation::io
