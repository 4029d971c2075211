#include "rules/bot.hpp"

#include "rules/fighters.hpp"
#include "rules/level.hpp"

namespace arena {
namespace {

constexpr float reaction = 0.25f;   // Seconds before it notices a warning.
constexpr int steps_per_press = 8;  // About as fast as a thumb.
constexpr float weapon_seconds = 16;

// How deep `place` is in marked ground.
float danger(const Game& game, vec2 place) {
  float sum = 0;
  for (const Hazard& hazard : game.hazards) {
    if (!hazard.from_ground() || !hazard.clock.past(reaction)) continue;
    sum += std::max(hazard.radius + game.hero.radius + 0.5f - glm::distance(place, hazard.place), 0.0f);
  }
  return sum;
}

vec2 way_out(const Game& game) {
  vec2 best(0);
  float least = INFINITY;
  for (int i = 0; i < 16; ++i) {
    const vec2 way = heading(float(i) * pi / 8);
    float sum = 0;
    for (const float metres : {1.0f, 2.0f, 3.0f, 4.5f})
      sum += danger(game, level::nearest_free(game.hero.place + way * metres, game.hero.radius));
    if (sum < least) least = sum, best = way;
  }
  return best;
}

// Straight, or round a pillar or monster that is just ahead.
vec2 way_to(const Game& game, vec2 goal) {
  const Hero& hero = game.hero;
  float angle = angle_of(goal - hero.place);
  const auto avoid = [&](vec2 place, float radius) {
    const float off = angle_between(angle_of(place - hero.place), angle);
    if (place != goal && glm::distance(place, hero.place) < radius + hero.radius + 0.3f &&
        std::abs(off) < 1.2f)
      angle += std::copysign(1.2f, off) - off;
  };
  for (const level::Column& pillar : level::pillars) avoid(pillar.place(), pillar.radius);
  for (const Fighter* enemy : targets(game)) avoid(enemy->place, enemy->radius);
  return heading(angle);
}

// The way from which a blow is about to come.
std::optional<vec2> threat(const Game& game) {
  const Hero& hero = game.hero;
  for (const Fighter* enemy : targets(game)) {
    if (!enemy->move || enemy->move->shots > 0 || enemy->move->arc == 0 || !enemy->clock.past(reaction))
      continue;
    Move area = *enemy->move;
    area.reach += area.step + 0.3f;
    const float until = area.windup - enemy->clock.seconds();
    if (until < 0.4f && until > -area.active && covers(area, enemy->place, enemy->facing, hero))
      return heading(bearing(hero, *enemy));
  }
  for (const Hazard& hazard : game.hazards) {
    if (hazard.from_ground() || hazard.kind == HazardKind::arrow) continue;
    for (const float ahead : {0.05f, 0.2f, 0.35f})
      if (glm::distance(hazard.place + hazard.velocity * ahead, hero.place) <
          hazard.radius + hero.radius + 0.5f)
        return -glm::normalize(hazard.velocity);
  }
  return {};
}

Input fight(const Game& game) {
  const Hero& hero = game.hero;
  if (danger(game, hero.place) > 0) return {.move = way_out(game)};
  if (const auto from = threat(game)) return {.move = *from, .guard = true};

  const auto walk_to = [&](vec2 goal) {
    const vec2 way = way_to(game, goal);
    return Input{.move = danger(game, hero.place + way * 0.5f) > 0 ? vec2(0) : way};
  };
  const auto heart = std::min_element(game.hearts.begin(), game.hearts.end(), [&](vec2 a, vec2 b) {
    return glm::distance(a, hero.place) < glm::distance(b, hero.place);
  });
  if (heart != game.hearts.end() && hero.health < 0.8f * hero.full_health &&
      glm::distance(*heart, game.boss.place) > 2)
    return walk_to(*heart);

  const bool press = game.battle_clock.steps % steps_per_press == 0;
  const Weapon wanted = all_weapons[int(game.battle_clock.seconds() / weapon_seconds) % all_weapons.size()];
  if (hero.weapon != wanted) return {.change = press && hero.state != HeroState::change};

  const Fighter* target = &game.boss;
  for (const Mob& mob : game.mobs)
    if (can_be_hit(mob) && distance(hero, mob) < std::min(distance(hero, *target), 5.0f)) target = &mob;
  const Move& first = game.tuning.weapons[hero.weapon].combo[0];
  if (distance(hero, *target) > std::min(first.reach + target->radius, 8.0f)) return walk_to(target->place);
  const bool skill = hero.cooldowns[hero.weapon] <= 0;
  const vec2 stick = press || hero.move ? heading(bearing(hero, *target)) : vec2(0);
  return {.move = stick, .attack = press && !skill, .skill = press && skill};
}

}  // namespace

Input bot_input(const Game& game) {
  if (game.stage == Stage::title) return {.confirm = game.clock.past(2)};
  return game.stage == Stage::battle ? fight(game) : Input{};
}

}  // namespace arena
