#include "app/controls.hpp"

#include <utility>

namespace arena {
namespace {

constexpr float dead_zone = 0.2f;
constexpr float radians_per_pixel = 0.003f, radians_per_second = 2.6f;

enum Source : std::uint8_t { key, mouse, gamepad };

struct Binding {
  Source source;
  int code;
  bool Input::*press;
};

// Keys go by their place on the keyboard, so WASD suits any layout.
constexpr Binding bindings[] = {{key, SDL_SCANCODE_J, &Input::attack},
                                {mouse, SDL_BUTTON_LEFT, &Input::attack},
                                {gamepad, SDL_CONTROLLER_BUTTON_X, &Input::attack},
                                {key, SDL_SCANCODE_K, &Input::skill},
                                {key, SDL_SCANCODE_E, &Input::skill},
                                {gamepad, SDL_CONTROLLER_BUTTON_Y, &Input::skill},
                                {key, SDL_SCANCODE_Q, &Input::change},
                                {mouse, SDL_BUTTON_MIDDLE, &Input::change},
                                {gamepad, SDL_CONTROLLER_BUTTON_RIGHTSHOULDER, &Input::change},
                                {key, SDL_SCANCODE_RETURN, &Input::confirm},
                                {key, SDL_SCANCODE_SPACE, &Input::confirm},
                                {gamepad, SDL_CONTROLLER_BUTTON_A, &Input::confirm},
                                {key, SDL_SCANCODE_ESCAPE, &Input::pause},
                                {key, SDL_SCANCODE_P, &Input::pause},
                                {gamepad, SDL_CONTROLLER_BUTTON_START, &Input::pause}};

bool held(SDL_Scancode code) {
  return SDL_GetKeyboardState(nullptr)[code] != 0;
}

float axis(SDL_Scancode less, SDL_Scancode more) {
  return float(held(more)) - float(held(less));
}

}  // namespace

void Controls::handle(const SDL_Event& event, const Game& game) {
  const auto press = [&](Source source, int code) {
    on_gamepad_ = source == gamepad;
    for (const Binding& binding : bindings)
      if (binding.source == source && binding.code == code) presses_.*binding.press = true;
  };
  switch (event.type) {
    case SDL_KEYDOWN:
      if (event.key.repeat == 0) press(key, event.key.keysym.scancode);
      break;
    case SDL_MOUSEBUTTONDOWN: press(mouse, event.button.button); break;
    case SDL_CONTROLLERBUTTONDOWN: press(gamepad, event.cbutton.button); break;
    case SDL_MOUSEMOTION:
      if (SDL_GetRelativeMouseMode()) mouse_ += vec2(event.motion.xrel, event.motion.yrel);
      break;
    case SDL_CONTROLLERDEVICEADDED:
      if (gamepad_) SDL_GameControllerClose(gamepad_);
      gamepad_ = SDL_GameControllerOpen(event.cdevice.which);
      break;
    case SDL_WINDOWEVENT:
      if (event.window.event == SDL_WINDOWEVENT_FOCUS_LOST && !game.paused) presses_.pause = true;
      break;
    default: break;
  }
}

vec2 Controls::stick(SDL_GameControllerAxis across, SDL_GameControllerAxis down) const {
  if (!gamepad_) return vec2(0);
  const vec2 raw =
      vec2(SDL_GameControllerGetAxis(gamepad_, across), SDL_GameControllerGetAxis(gamepad_, down)) / 32767.0f;
  return heading(angle_of(raw)) * ramp(dead_zone, 0.9f, glm::length(raw));
}

Input Controls::take_input(const SpringCamera& camera) {
  Input input = std::exchange(presses_, {});
  const vec2 push = vec2(axis(SDL_SCANCODE_A, SDL_SCANCODE_D), axis(SDL_SCANCODE_S, SDL_SCANCODE_W)) +
                    stick(SDL_CONTROLLER_AXIS_LEFTX, SDL_CONTROLLER_AXIS_LEFTY) * vec2(1, -1);
  input.move = camera.to_world(push / std::max(glm::length(push), 1.0f));
  input.guard = held(SDL_SCANCODE_L) || (SDL_GetMouseState(nullptr, nullptr) & SDL_BUTTON_RMASK) != 0 ||
                (gamepad_ && SDL_GameControllerGetButton(gamepad_, SDL_CONTROLLER_BUTTON_LEFTSHOULDER) != 0);
  return input;
}

vec2 Controls::take_turn() {
  const vec2 push =
      vec2(axis(SDL_SCANCODE_LEFT, SDL_SCANCODE_RIGHT), axis(SDL_SCANCODE_UP, SDL_SCANCODE_DOWN)) +
      stick(SDL_CONTROLLER_AXIS_RIGHTX, SDL_CONTROLLER_AXIS_RIGHTY);
  return std::exchange(mouse_, vec2(0)) * radians_per_pixel +
         push * vec2(1, 0.5f) * (radians_per_second * step_seconds);
}

}  // namespace arena
