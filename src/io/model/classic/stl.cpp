// STL, as text or binary, checked for length before assimp sees it.
#include <cstring>

#include "io/model/classic/assimp_scene.hpp"
#include "io/model/text.hpp"

namespace halation::io {
namespace {

constexpr std::size_t stl_header_size = 84;
constexpr std::size_t stl_triangle_size = 50;

std::uint64_t stl_triangle_count(ByteView start) {
  std::uint32_t count = 0;
  if (start.size() >= stl_header_size) std::memcpy(&count, &start[stl_header_size - 4], 4);
  return count;
}

}  // namespace

bool is_binary_stl(ByteView start, std::size_t size) {
  return size == stl_header_size + stl_triangle_count(start) * stl_triangle_size;
}

Result<Model> read_stl(Import& import, ByteView bytes) {
  if (!is_binary_stl(bytes, bytes.size())) {
    const std::string decoded = decode_text(bytes);
    const std::string_view text = without_blanks(decoded);
    if (text.starts_with("solid") && text.find('\0') == std::string_view::npos) {
      if (text.rfind("endsolid") == std::string_view::npos)
        return fail("it is cut off: it has no \"endsolid\"");
      return read_with_assimp(import, as_bytes(std::string(text) + '\n'), "stl");
    }
  }
  const std::uint64_t size = stl_header_size + stl_triangle_count(bytes) * stl_triangle_size;
  if (size > bytes.size())
    return fail("it is cut off, or is not STL: it has {} of the {} bytes that its header promises",
                bytes.size(), size);
  HALATION_TRY(check_triangle_count(stl_triangle_count(bytes)));
  return read_with_assimp(import, bytes.first(size), "stl");
}

}  // namespace halation::io
