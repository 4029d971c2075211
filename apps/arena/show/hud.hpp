// Everything over the picture: bars, numbers, banners, menus and the controls.
#pragma once

#include <halation/scene.hpp>

#include "art/art.hpp"
#include "rules/game.hpp"

namespace arena {

class Pen;

class Hud {
 public:
  Hud(std::shared_ptr<const halation::Font> font, art::ImagePtr stamps)
      : font_(std::move(font)), stamps_(std::move(stamps)) {}

  void step(const Game& game);
  // The scene's camera must be set. `size` is the picture's, in pixels.
  void add_to(halation::Scene& scene, const Game& game, vec2 size, bool gamepad) const;

 private:
  struct Number {
    Event event;
    float drift = 0, age = 0;
  };

  void add_bars(Pen& pen, const Game& game) const;
  void add_numbers(Pen& pen) const;

  std::shared_ptr<const halation::Font> font_;
  art::ImagePtr stamps_;
  std::vector<Number> numbers_;
  std::string banner_;
  float banner_age_ = 0;
  float hero_trail_ = 1, boss_trail_ = 1;  // Shares of health that follow the true ones down.
  Random random_{0};
};

}  // namespace arena
