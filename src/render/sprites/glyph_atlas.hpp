// The glyphs of one font that have been drawn so far, in one texture.
#pragma once

#include "render/resources/textures.hpp"
#include "render/sprites/font.hpp"

namespace halation::render {

class GlyphAtlas {
 public:
  struct Entry {
    glm::vec2 corner{0}, size{0};  // In texels. A space has no size.
    glm::vec2 offset{0};           // From the pen.
  };

  // Adds the glyph if it is new. Call upload() before drawing it.
  const Entry& find(const Font& font, int glyph);
  Result<gpu::TextureId> upload(gpu::Device& device);
  // Whether it has grown so large that starting again is better.
  bool is_crowded() const { return next_.y > 2 * width; }

 private:
  static constexpr int width = 1024;

  std::unordered_map<int, Entry> entries_;
  std::vector<std::uint8_t> texels_ = std::vector<std::uint8_t>(std::size_t{width} * width / 2);
  glm::ivec2 next_{0};
  int row_height_ = 0;
  OwnedTexture texture_;
  bool changed_ = true;
};

}  // namespace halation::render
