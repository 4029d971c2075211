#include "render/sprites/font.hpp"

#include <algorithm>
#include <bit>

#include "core/error.hpp"

#define STBTT_STATIC
#define STBTT_assert(condition) ((void)0)
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb_truetype.h>

namespace halation {

struct Font::Face {
  static const Face& of(const Font& font) { return *font.face_; }

  std::string bytes;
  stbtt_fontinfo info{};
  float unit = 0;      // The font's unit, in line heights.
  float baseline = 0;  // From the top of a line.
};

namespace {

// Big-endian; 0 past the end.
std::size_t read_number(std::string_view bytes, std::size_t at, int length) {
  std::size_t value = 0;
  if (at > bytes.size() || bytes.size() - at < std::size_t(length)) return value;
  for (int i = 0; i < length; ++i) value = value << 8 | std::uint8_t(bytes[at + i]);
  return value;
}

// stb_truetype trusts every offset, so a file that is cut short must not reach it.
Result<> check_tables(std::string_view bytes, std::size_t start) {
  if (bytes.substr(std::min(start, bytes.size())).starts_with("OTTO"))
    return fail("the font has PostScript outlines; use its TrueType version");
  if (const std::size_t version = read_number(bytes, start, 4); version != 0x10000 && version != 0x74727565)
    return fail("it is not a TrueType font");
  const std::size_t count = read_number(bytes, start + 4, 2);
  for (std::size_t i = 0, entry = start + 12; i < std::max(count, std::size_t{1}); ++i, entry += 16) {
    const std::size_t offset = read_number(bytes, entry + 8, 4), length = read_number(bytes, entry + 12, 4);
    if (entry + 16 > bytes.size() || offset > bytes.size() || length > bytes.size() - offset)
      return fail("the font is cut short at {} bytes", bytes.size());
  }
  return {};
}

// Takes one character off the front. A malformed one is U+FFFD.
int take_character(std::string_view& text) {
  const auto lead = std::uint8_t(text[0]);
  text.remove_prefix(1);
  const int length = std::countl_one(lead);
  if (length == 0) return lead;
  if (length == 1 || length > 4) return 0xfffd;
  int code = lead & (0x7f >> length);
  for (int i = 1; i < length; ++i, text.remove_prefix(1)) {
    if (text.empty() || std::countl_one(std::uint8_t(text[0])) != 1) return 0xfffd;
    code = code << 6 | (text[0] & 0x3f);
  }
  return code;
}

// Appends one line's glyphs, and returns its width.
float lay_out_line(const Font::Face& face, std::string_view line, float baseline,
                   std::vector<render::PlacedGlyph>& glyphs) {
  float pen = 0;
  for (int previous = 0; !line.empty();) {
    const int character = take_character(line);
    if (character == '\r') continue;
    const int glyph = stbtt_FindGlyphIndex(&face.info, character == '\t' ? ' ' : character);
    if (previous != 0) pen += float(stbtt_GetGlyphKernAdvance(&face.info, previous, glyph)) * face.unit;
    glyphs.push_back({glyph, {pen, baseline}});
    int advance = 0;
    stbtt_GetGlyphHMetrics(&face.info, glyph, &advance, nullptr);
    pen += float(advance) * face.unit;
    previous = glyph;
  }
  return pen;
}

}  // namespace

Result<std::shared_ptr<const Font>> Font::from_bytes(std::string bytes) {
  const std::size_t start = bytes.starts_with("ttcf") ? read_number(bytes, 12, 4) : 0;
  HALATION_TRY(check_tables(bytes, start));
  auto face = std::make_shared<Face>();
  face->bytes = std::move(bytes);
  if (!stbtt_InitFont(&face->info, reinterpret_cast<const unsigned char*>(face->bytes.data()), int(start)))
    return fail("the font lacks a table that it needs, such as a Unicode character map");
  int ascent = 0, descent = 0, gap = 0;
  stbtt_GetFontVMetrics(&face->info, &ascent, &descent, &gap);
  if (ascent - descent + gap < 16) return fail("the font's lines have no height");
  face->unit = 1 / float(ascent - descent + gap);
  face->baseline = (float(ascent) + float(gap) / 2) * face->unit;
  return std::make_shared<const Font>(Font(std::move(face)));
}

glm::vec2 Font::measure(std::string_view text, float size) const {
  return render::lay_out(*this, text, 0).size * size;
}

render::TextLayout render::lay_out(const Font& font, std::string_view text, float alignment) {
  TextLayout layout;
  for (std::size_t start = 0; start <= text.size(); ++layout.size.y) {
    const std::size_t end = std::min(text.find('\n', start), text.size()), first = layout.glyphs.size();
    const float width = lay_out_line(Font::Face::of(font), text.substr(start, end - start),
                                     layout.size.y + Font::Face::of(font).baseline, layout.glyphs);
    for (std::size_t i = first; i < layout.glyphs.size(); ++i) layout.glyphs[i].pen.x -= width * alignment;
    layout.size.x = std::max(layout.size.x, width);
    start = end + 1;
  }
  for (PlacedGlyph& placed : layout.glyphs) placed.pen.x += layout.size.x * alignment;
  return layout;
}

render::GlyphField render::glyph_field(const Font& font, int glyph) {
  GlyphField field;
  unsigned char* texels = stbtt_GetGlyphSDF(
      &Font::Face::of(font).info, Font::Face::of(font).unit * field_line_height, glyph, field_margin, 128,
      128.0f / field_margin, &field.size.x, &field.size.y, &field.offset.x, &field.offset.y);
  if (!texels) return {};
  field.texels.assign(texels, texels + field.size.x * field.size.y);
  stbtt_FreeSDF(texels, nullptr);
  return field;
}

}  // namespace halation
