// Games set up for one rule at a time.
#pragma once

#include <gtest/gtest.h>

#include "rules/fighters.hpp"

namespace arena::test {

inline const Tuning& tuning() {
  static const Tuning numbers = built_in_tuning();
  return numbers;
}

inline void play(Game& game, float seconds, const Input& input = {}) {
  for (int i = 0; i < Clock::steps_in(seconds); ++i) step(game, input);
}

// Whether `done` comes true within `seconds`.
template <class Done>
bool play_until(Game& game, float seconds, Done done, const Input& input = {}) {
  for (int i = 0; i < Clock::steps_in(seconds) && !done(); ++i) step(game, input);
  return done();
}

inline Game battle(const Tuning& numbers = tuning(), std::uint64_t seed = 1) {
  Game game(numbers, seed);
  play_until(game, 20, [&] { return game.stage == Stage::battle; }, {.confirm = true});
  return game;
}

// The hero at the centre, facing +Z, with no mobs and a boss that does nothing and cannot be hit.
inline Game alone(std::uint64_t seed = 1) {
  Tuning numbers = tuning();
  numbers.phases = {};
  numbers.battle.hit_stop = 0;
  numbers.boss.meteor_threshold = 1e6;
  Game game = battle(numbers, seed);
  game.hero.place = vec2(0);
  game.hero.facing = 0;
  game.boss.place = {0, -12};
  set_state(game, game.boss, BossState::absent);
  return game;
}

// The boss at the centre, and the hero `metres` in front of it.
inline Game duel(float metres, BossState state = BossState::stare, std::uint64_t seed = 1) {
  Game game = alone(seed);
  game.hero.place = {0, metres};
  game.hero.facing = pi;
  game.boss.place = vec2(0);
  set_state(game, game.boss, state);
  return game;
}

// A mob that stands still until it is hit.
inline Mob& add_dummy(Game& game, vec2 place, Species species = Species::slime) {
  spawn(game, species, place);
  set_state(game, game.mobs.back(), MobState::cheer);
  return game.mobs.back();
}

inline float lost(const Fighter& fighter) {
  return fighter.full_health - fighter.health;
}

inline int count(const Game& game, HazardKind kind) {
  return int(std::count_if(game.hazards.begin(), game.hazards.end(),
                           [kind](const Hazard& h) { return h.kind == kind; }));
}

}  // namespace arena::test
