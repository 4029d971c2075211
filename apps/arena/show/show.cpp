#include "show/show.hpp"

#include "show/marks.hpp"

namespace arena {

void Show::step(const Game& game, vec2 turn) {
  if (game.paused) return;
  time_ += step_seconds;
  cast_.step(game);
  particles_.step(game);
  director_.step(game, turn);
  hud_.step(game);
}

halation::Scene Show::scene(const Game& game, vec2 size, bool gamepad) {
  halation::Scene scene;
  Brush brush(scene, pictures_);
  director_.add_to(scene, game);
  cast_.add_to(scene, game, daylight(game));
  add_marks(brush, game, time_);
  particles_.add_to(brush);
  hud_.add_to(scene, game, size, gamepad);
  return scene;
}

halation::Result<> Show::draw(halation::Renderer& renderer, const halation::Surface& surface,
                              const Game& game, const Quality& quality, bool gamepad) {
  halation::Look look = look_for(game);
  quality.apply(look);
  return renderer.render(scene(game, {surface.width, surface.height}, gamepad), look, surface,
                         {.resolution_scale = quality.resolution_scale});
}

}  // namespace arena
