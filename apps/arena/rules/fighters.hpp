// What the parts of the rules ask of each other.
#pragma once

#include "rules/game.hpp"

namespace arena {

struct Blow {
  float damage = 0, knock = 0;
  float direction = 0;  // In which it travels.
  bool guardable = true;
};

// combat.cpp
// Plays one step of the fighter's move, and says whether it is over.
bool perform(Game& game, Fighter& fighter, HazardKind missile);
// Whether `victim` stands in the area that a move sweeps from `place`.
bool covers(const Move& move, vec2 place, float facing, const Fighter& victim);
void wound(Game& game, Fighter& victim, const Blow& blow);
// The boss and mobs that can be hit now.
std::vector<const Fighter*> targets(const Game& game);
void update_hazards(Game& game);
// Lets blows carry the fighters, and keeps them out of each other and the walls.
void settle(Game& game);

// hero.cpp
void remember_input(Hero& hero, const Input& input);
float aim(const Game& game, vec2 stick);
void update_hero(Game& game);
void set_state(Game& game, Hero& hero, HeroState state);
// Each strike() says whether the blow met anything.
bool strike(Game& game, Hero& hero, const Blow& blow);

// mobs.cpp
void spawn(Game& game, Species species, vec2 place);
bool can_be_hit(const Mob& mob);
bool is_closing_in(const Mob& mob);
bool is_chasing(const Mob& mob);
void update_mobs(Game& game);
void set_state(Game& game, Mob& mob, MobState state);
bool strike(Game& game, Mob& mob, const Blow& blow);

// boss.cpp
bool can_be_hit(const Boss& boss);
void update_boss(Game& game);
void set_state(Game& game, Boss& boss, BossState state);
bool strike(Game& game, Boss& boss, const Blow& blow);

}  // namespace arena
