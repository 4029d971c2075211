#include "rules/camera.hpp"

#include "rules/level.hpp"

namespace arena {
namespace {

constexpr float stiffness = 9;     // Radians a second.
constexpr float clearance = 0.2f;  // Keeps the near plane out of the stone.

float free_length(vec3 from, vec3 way, float most) {
  constexpr float stride = 0.05f;
  int strides = 1;
  while (float(strides) * stride < most &&
         !level::is_solid(from + way * (float(strides + 1) * stride), clearance))
    ++strides;
  return float(strides) * stride;
}

}  // namespace

void SpringCamera::update(const Game& game, vec2 turn, float dt) {
  const vec3 rest = in_world(game.hero.place, anchor_height);
  if (game.stage < Stage::battle) {
    *this = {};
    anchor_ = rest;
  }
  // A critically damped spring, solved exactly so that it suits any frame rate.
  const vec3 offset = anchor_ - rest, push = velocity_ + stiffness * offset;
  const float decay = std::exp(-stiffness * dt);
  anchor_ = rest + (offset + push * dt) * decay;
  velocity_ = (velocity_ - stiffness * dt * push) * decay;
  anchor_ = in_world(level::nearest_free({anchor_.x, anchor_.z}, 2 * clearance), anchor_.y);

  left_alone_ = turn == vec2(0) ? left_alone_ + dt : 0;
  const float pull = 2.2f * ramp(1.5f, 3, left_alone_) * ramp(0, 6, distance(game.hero, game.boss));
  // It stays a little to whichever side it is on, or the hero would hide the boss's wind-up.
  const float off = angle_between(yaw_, bearing(game.hero, game.boss));
  const float aside = std::copysign(0.6f * ramp(11, 3, distance(game.hero, game.boss)), off);
  yaw_ += (off - aside) * (1 - std::exp(-pull * dt)) - turn.x;
  pitch_ = std::clamp(pitch_ + turn.y, 0.1f, 1.2f);

  // With a wall at its back it climbs, and moves in only for as long as that is not enough.
  const auto boom = [&](float pitch) { return in_world(-heading(yaw_) * std::cos(pitch), std::sin(pitch)); };
  const auto is_clear = [&](float pitch, float drop) {
    return free_length(anchor_ - vec3(0, drop, 0), boom(pitch), 4) >= 4;
  };
  float lift = 0;
  while (pitch_ + lift < 1.3f && !is_clear(pitch_ + lift, pitch_ + lift < 0.8f ? 0.8f : 0)) lift += 0.1f;
  lift_ += (lift - lift_) * (1 - std::exp((lift > lift_ ? -7 : -1.5f) * dt));
  const vec3 way = boom(std::min(pitch_ + lift_, 1.4f));
  length_ = free_length(anchor_, way, std::min(length_ + 12 * dt, full_length));
  eye_ = anchor_ + way * length_;
}

}  // namespace arena
