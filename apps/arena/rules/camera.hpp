// The battle camera: on a spring behind the hero, and never inside or beyond a wall.
#pragma once

#include "rules/game.hpp"

namespace arena {

class SpringCamera {
 public:
  // `turn` is the player's own, in radians to the right and down. Left alone, it swings round to the boss.
  void update(const Game& game, vec2 turn, float dt);

  vec3 eye() const { return eye_; }
  vec3 target() const { return anchor_ + in_world(heading(yaw_)) * (0.2f * length_) - vec3(0, 0.2f, 0); }
  // From a stick's right and up to the world.
  vec2 to_world(vec2 stick) const { return heading(yaw_ - pi / 2) * stick.x + heading(yaw_) * stick.y; }

 private:
  static constexpr float full_length = 8.5f, anchor_height = 1.7f;

  vec3 anchor_{0, anchor_height, 0}, velocity_{0}, eye_{0};
  float yaw_ = pi, pitch_ = 0.42f, length_ = full_length;
  float lift_ = 0;         // Pitch added to see over a wall.
  float left_alone_ = 10;  // Seconds.
};

}  // namespace arena
