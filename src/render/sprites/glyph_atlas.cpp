#include "render/sprites/glyph_atlas.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace halation::render {

const GlyphAtlas::Entry& GlyphAtlas::find(const Font& font, int glyph) {
  const auto [found, is_new] = entries_.try_emplace(glyph);
  if (!is_new) return found->second;
  const GlyphField field = glyph_field(font, glyph);
  if (field.texels.empty() || field.size.x > width) return found->second;

  if (next_.x + field.size.x > width) next_ = {0, next_.y + std::exchange(row_height_, 0)};
  while (texels_.size() < std::size_t(next_.y + field.size.y) * width) texels_.resize(2 * texels_.size());
  for (int y = 0; y < field.size.y; ++y)
    std::copy_n(&field.texels[y * field.size.x], field.size.x, &texels_[(next_.y + y) * width + next_.x]);
  found->second = {next_, field.size, field.offset};
  next_.x += field.size.x;
  row_height_ = std::max(row_height_, field.size.y);
  changed_ = true;
  return found->second;
}

Result<gpu::TextureId> GlyphAtlas::upload(gpu::Device& device) {
  const gpu::TextureDesc desc{{width, int(texels_.size() / width)}, gpu::Format::r8};
  if (texture_.id() == gpu::TextureId::none || device.describe(texture_.id()) != desc) {
    auto texture = upload_texture(device, desc, texels_.data());
    if (!texture) return fail("the glyphs of a font: {}", texture.error().message);
    texture_ = std::move(*texture);
  } else if (changed_) {
    device.write_texture(texture_.id(), {texels_.data()});
  }
  changed_ = false;
  return texture_.id();
}

}  // namespace halation::render
