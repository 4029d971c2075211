// Turns keyboard, mouse and gamepad into the game's Input.
#pragma once

#include <SDL.h>

#include "rules/camera.hpp"

namespace arena {

class Controls {
 public:
  void handle(const SDL_Event& event, const Game& game);
  // Each press is handed out once, so none is lost however short it was.
  Input take_input(const SpringCamera& camera);
  // For one step of the camera, in radians to the right and down.
  vec2 take_turn();

  // Whether a gamepad was used last.
  bool on_gamepad() const { return on_gamepad_; }

 private:
  vec2 stick(SDL_GameControllerAxis across, SDL_GameControllerAxis down) const;

  Input presses_;
  vec2 mouse_{0};
  SDL_GameController* gamepad_ = nullptr;  // SDL_Quit() closes it.
  bool on_gamepad_ = false;
};

}  // namespace arena
