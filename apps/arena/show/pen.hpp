// Draws the overlay in units that make the picture 720 high, or 1280 wide if that is smaller.
#pragma once

#include <halation/scene.hpp>

#include "art/art.hpp"

namespace arena {

class Pen {
 public:
  Pen(halation::Scene& scene, std::shared_ptr<const halation::Font> font, art::ImagePtr stamps, vec2 pixels)
      : scene_(scene),
        font_(std::move(font)),
        stamps_(std::move(stamps)),
        pixels_(pixels),
        scale_(std::min(pixels.x / 1280, pixels.y / 720)) {}

  vec2 size() const { return pixels_ / scale_; }
  float width_of(std::string_view text, float size) const { return font_->measure(text, size).x; }
  std::optional<vec2> project(vec3 point) const {
    const auto pixel = halation::project(*scene_.camera, look_, pixels_, point);
    return pixel ? std::optional(*pixel / scale_) : std::nullopt;
  }

  // What is drawn from now on covers all before it, text included.
  void raise() { ++layer_; }

  // `place` is at the text's mid-height; `align` 0 puts it at the left and 1 at the right.
  void text(std::string words, vec2 place, float size, glm::vec4 color, float align = 0.5f,
            bool outlined = true) {
    scene_.texts.push_back({font_,
                            std::move(words),
                            place * scale_,
                            size * scale_,
                            {align, 0.5f},
                            color,
                            outlined ? size * scale_ / 11 : 0,
                            {0.02f, 0.01f, 0.04f, color.a},
                            layer_});
  }
  void stamp(art::Stamp shape, vec2 centre, vec2 size, glm::vec4 color) {
    sprite(art::region(shape), centre - size / 2.0f, size, color);
  }
  void fill(glm::vec4 color) {
    if (color.a > 0) scene_.overlay.push_back({.size = pixels_, .color = color, .layer = layer_});
  }

  // A box with round corners, in nine slices of the disc.
  void box(vec2 corner, vec2 size, float radius, glm::vec4 color) {
    const halation::Region disc = art::region(art::Stamp::disc);
    const vec2 round = glm::min(vec2(radius), size / 2.0f), middle = (disc.min + disc.max) / 2.0f,
               inset = (disc.max - disc.min) * 0.02f;
    const vec2 places[] = {corner, corner + round, corner + size - round, corner + size};
    const vec2 uvs[] = {disc.min + inset, middle, middle, disc.max - inset};
    for (int y = 0; y < 3; ++y)
      for (int x = 0; x < 3; ++x) {
        const vec2 from(places[x].x, places[y].y), to(places[x + 1].x, places[y + 1].y);
        sprite({{uvs[x].x, uvs[y].y}, {uvs[x + 1].x, uvs[y + 1].y}}, from, to - from, color);
      }
  }

 private:
  void sprite(const halation::Region& region, vec2 corner, vec2 size, glm::vec4 color) {
    if (size.x <= 0 || size.y <= 0) return;
    scene_.overlay.push_back({.image = stamps_,
                              .region = region,
                              .position = corner * scale_,
                              .size = size * scale_,
                              .color = color,
                              .layer = layer_});
  }

  halation::Scene& scene_;
  std::shared_ptr<const halation::Font> font_;
  art::ImagePtr stamps_;
  halation::Look look_;  // The camera sets its own field of view, so any look projects alike.
  vec2 pixels_;
  float scale_;
  int layer_ = 0;
};

}  // namespace arena
