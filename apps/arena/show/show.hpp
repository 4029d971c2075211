// The game as a picture. It follows the rules step by step, and never changes them.
#pragma once

#include <halation/render.hpp>

#include "show/cast.hpp"
#include "show/director.hpp"
#include "show/hud.hpp"
#include "show/particles.hpp"
#include "show/quality.hpp"

namespace arena {

class Show {
 public:
  explicit Show(std::shared_ptr<const halation::Font> font) : hud_(std::move(font), pictures_.stamps) {}

  // Call after each step of the game. `turn` is the player's turn of the camera, in radians.
  void step(const Game& game, vec2 turn = vec2(0));
  // The last step, for a picture of `size` pixels.
  halation::Scene scene(const Game& game, vec2 size, bool gamepad = false);
  halation::Result<> draw(halation::Renderer& renderer, const halation::Surface& surface, const Game& game,
                          const Quality& quality, bool gamepad = false);

  const SpringCamera& camera() const { return director_.spring(); }

 private:
  Pictures pictures_;
  Cast cast_;
  Particles particles_;
  Director director_;
  Hud hud_;
  float time_ = 0;
};

}  // namespace arena
