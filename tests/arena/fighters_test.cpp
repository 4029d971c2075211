// The rules of the hero and the mobs.
#include <set>

#include "arena/battle.hpp"
#include "rules/level.hpp"

namespace arena::test {
namespace {

// The states that the hero passes through, with no repeats in a row.
std::vector<HeroState> states_in(Game& game, float seconds, const Input& input = {}) {
  std::vector<HeroState> states;
  for (int i = 0; i < Clock::steps_in(seconds); ++i) {
    step(game, input);
    if (states.empty() || states.back() != game.hero.state) states.push_back(game.hero.state);
  }
  return states;
}

class ArenaWeapon : public testing::TestWithParam<Weapon> {
 protected:
  ArenaWeapon() { game.hero.weapon = GetParam(); }

  Game game = alone();
  const WeaponTuning& numbers = tuning().weapons[GetParam()];
};
INSTANTIATE_TEST_SUITE_P(Each, ArenaWeapon, testing::ValuesIn(all_weapons));

TEST_P(ArenaWeapon, RunsAtItsOwnSpeed) {
  step(game, {.move = {1, 0}});
  play(game, 1, {.move = {3, 0}});
  EXPECT_EQ(game.hero.state, HeroState::run);
  EXPECT_NEAR(game.hero.place.x, numbers.speed, 1e-3);
  step(game, {});
  EXPECT_EQ(game.hero.state, HeroState::idle);
}

TEST_P(ArenaWeapon, ChainsThreeHitsAndStartsOver) {
  auto states = states_in(game, 4, {.attack = true});
  states.resize(4);
  EXPECT_EQ(states, (std::vector{HeroState::hit1, HeroState::hit2, HeroState::hit3, HeroState::hit1}));
}

TEST_P(ArenaWeapon, OnePressHitsOnceAndOnlyAfterTheWindUp) {
  add_dummy(game, {0, 1.8f}, Species::turtle);
  add_dummy(game, {0, -2});
  step(game, {.attack = true});
  play(game, numbers.combo[0].windup - 2 * step_seconds);
  EXPECT_EQ(lost(game.mobs[0]), 0);
  play(game, 1);
  EXPECT_EQ(lost(game.mobs[0]), numbers.combo[0].damage);
  EXPECT_EQ(lost(game.mobs[1]), 0) << "it stood behind";
}

TEST_P(ArenaWeapon, BladesStepForwardAndTheBowBack) {
  step(game, {.attack = true});
  play(game, 2);
  EXPECT_NEAR(game.hero.place.y, numbers.combo[0].step, 1e-3);
  EXPECT_EQ(game.hero.place.y < 0, GetParam() == Weapon::bow);
}

TEST_P(ArenaWeapon, SkillWindsUpReleasesAndCoolsDown) {
  Mob& mob = add_dummy(game, {0, 3});
  mob.health = mob.full_health = 1000;
  step(game, {.skill = true});
  EXPECT_EQ(states_in(game, numbers.skill.duration() + 0.1f),
            (std::vector{HeroState::skill_windup, HeroState::skill_release, HeroState::idle}));
  EXPECT_GE(lost(mob), numbers.skill.damage);
  game.mobs.clear();
  EXPECT_EQ(states_in(game, numbers.cooldown - 1.2f, {.skill = true}), std::vector{HeroState::idle});
  EXPECT_TRUE(
      play_until(game, 1, [&] { return game.hero.state == HeroState::skill_windup; }, {.skill = true}));
}

TEST_P(ArenaWeapon, GuardStopsItsShareOfABlowFromTheFront) {
  step(game, {.guard = true});
  Game from_behind = game, from_below = game;
  strike(game, game.hero, {.damage = 10, .direction = pi});
  EXPECT_EQ(game.hero.state, HeroState::guarded_hit);
  EXPECT_NEAR(lost(game.hero), 10 * (1 - numbers.guard), 1e-3);
  EXPECT_EQ(states_in(game, 1, {.guard = true}).back(), HeroState::guard);

  strike(from_behind, from_behind.hero, {.damage = 10, .direction = 0});
  EXPECT_EQ(lost(from_behind.hero), 10);
  strike(from_below, from_below.hero, {.damage = 10, .direction = pi, .guardable = false});
  EXPECT_EQ(lost(from_below.hero), 10);
}

TEST(ArenaHero, ChangesWeaponInTurn) {
  Game game = alone();
  for (const Weapon next : {Weapon::greatsword, Weapon::bow, Weapon::sword}) {
    step(game, {.change = true});
    EXPECT_EQ(states_in(game, 1), (std::vector{HeroState::change, HeroState::idle}));
    EXPECT_EQ(game.hero.weapon, next);
  }
}

TEST(ArenaHero, FlinchesFallsOrDiesByTheBlow) {
  const std::pair<Blow, HeroState> cases[] = {
      {{5, 1}, HeroState::hurt}, {{5, 3}, HeroState::knockback}, {{999, 1}, HeroState::death}};
  for (const auto& [blow, state] : cases) {
    Game game = alone();
    EXPECT_TRUE(strike(game, game.hero, blow));
    EXPECT_EQ(game.hero.state, state);
    EXPECT_FALSE(strike(game, game.hero, blow)) << "a second blow at once is forgiven";
    play(game, 2);
    EXPECT_NEAR(game.hero.place.y, blow.knock, 1e-2);
    EXPECT_EQ(game.hero.state, state == HeroState::death ? state : HeroState::idle);
  }
}

TEST(ArenaHero, AimsByStickThenBossThenMobThenAhead) {
  Game game = alone();
  game.hero.facing = 0.5f;
  EXPECT_EQ(aim(game, vec2(0)), 0.5f);
  add_dummy(game, {-6, 0});
  add_dummy(game, {3, 0});
  EXPECT_FLOAT_EQ(aim(game, vec2(0)), pi / 2) << "the nearer mob";
  set_state(game, game.boss, BossState::stare);
  EXPECT_FLOAT_EQ(aim(game, vec2(0)), pi) << "the boss, though it is further";
  const float snap = glm::radians(tuning().hero.snap_angle);
  EXPECT_FLOAT_EQ(aim(game, heading(pi / 2 - 0.9f * snap)), pi / 2);
  EXPECT_FLOAT_EQ(aim(game, heading(pi / 2 - 1.1f * snap)), pi / 2 - 1.1f * snap);
}

TEST(ArenaHero, AHitStopsTheWorldButKeepsThePressMadeMeanwhile) {
  Game game = alone();
  game.tuning.battle.hit_stop = 0.05f;
  const Mob& mob = add_dummy(game, {0, 1.5f});
  step(game, {.attack = true});
  ASSERT_TRUE(play_until(game, 1, [&] { return lost(mob) > 0; }));
  const int steps = game.battle_clock.steps;
  play(game, 0.05f, {.attack = true});
  EXPECT_EQ(game.battle_clock.steps, steps);
  EXPECT_TRUE(play_until(game, 0.5f, [&] { return game.hero.state == HeroState::hit2; }));
}

TEST(ArenaHero, TakesAHeartOnlyWhenHurt) {
  Game game = alone();
  game.hearts = {vec2(0)};
  step(game, {});
  EXPECT_EQ(game.hearts.size(), 1);
  game.hero.health = 10;
  step(game, {});
  EXPECT_EQ(game.hero.health, 10 + tuning().battle.heart_health);
  EXPECT_TRUE(game.hearts.empty());
}

TEST(ArenaHero, CannotRunThroughTheWallOrAPillar) {
  Game game = alone();
  play(game, 5, {.move = {1, 0}});
  EXPECT_NEAR(game.hero.place.x, level::radius - game.hero.radius, 1e-3);
  const level::Column& pillar = level::pillars[0];
  game.hero.place = pillar.place() - vec2(3, 0.1f);
  EXPECT_FALSE(play_until(game, 1,
                          [&] {
                            return glm::distance(game.hero.place, pillar.place()) <
                                   pillar.radius + game.hero.radius - 1e-3f;
                          },
                          {.move = {1, 0}}));
}

class ArenaMob : public testing::TestWithParam<Species> {
 protected:
  Mob& add(vec2 place, MobState state) {
    Mob& mob = add_dummy(game, place, GetParam());
    set_state(game, mob, state);
    return mob;
  }

  Game game = alone();
  const MobTuning& numbers = tuning().mobs[GetParam()];
};
INSTANTIATE_TEST_SUITE_P(Each, ArenaMob, testing::ValuesIn(all_species));

TEST_P(ArenaMob, AppearsThenIdlesAndWandersWhileItSeesNobody) {
  game.tuning.mobs[GetParam()].sight = 0;
  Mob& mob = add({10, 0}, MobState::appear);
  EXPECT_FALSE(strike(game, mob, {5}));
  for (const MobState state : {MobState::idle, MobState::wander, MobState::idle})
    EXPECT_TRUE(play_until(game, 4, [&] { return mob.state == state; }));
  EXPECT_GT(glm::distance(mob.place, {10, 0}), 0.5f);
}

TEST_P(ArenaMob, ChasesOnlyWithinItsSightAndView) {
  game.hero.place = {-8, 0};
  const auto notices = [&](float sights, float views, MobState state) {
    game.mobs.clear();
    Mob& mob = add({-8 + sights * numbers.sight, 0}, state);
    mob.facing = -pi / 2 + views * glm::radians(numbers.view) / 2;
    step(game, {});
    return is_chasing(mob);
  };
  for (const MobState state : {MobState::idle, MobState::wander}) {
    EXPECT_TRUE(notices(0.9f, 0.9f, state));
    EXPECT_FALSE(notices(1.1f, 0, state));
    EXPECT_FALSE(notices(0.5f, 1.1f, state));
  }
}

TEST_P(ArenaMob, ItsAttackAndItsSkillBothLand) {
  for (const bool skill : {false, true}) {
    game = alone();
    game.tuning.mobs[GetParam()].skill_chance = skill ? 1 : 0;
    const Mob& mob = add({5, 0}, MobState::circle);
    ASSERT_TRUE(play_until(game, 10, [&] { return mob.move.has_value(); }));
    EXPECT_EQ(mob.state, skill ? MobState::skill : MobState::attack);
    const Move move = *mob.move;
    play(game, move.windup - 0.05f);
    EXPECT_EQ(lost(game.hero), 0);
    play(game, move.active + move.recover);
    EXPECT_EQ(lost(game.hero), move.damage);
  }
}

TEST_P(ArenaMob, IsKnockedBackByAHitAndGoesWhenBeaten) {
  Mob& mob = add({0, 3}, MobState::attack);
  strike(game, mob, {.damage = 1, .knock = 2});
  EXPECT_EQ(mob.state, MobState::hurt);
  play(game, script::mob_hurt);
  EXPECT_NEAR(mob.place.y, 5, 0.1f);
  EXPECT_TRUE(is_chasing(mob));
  game.tuning.battle.heart_chance = 1;
  strike(game, mob, {numbers.health});
  EXPECT_EQ(mob.state, MobState::die);
  play(game, 1);
  EXPECT_TRUE(game.mobs.empty());
  EXPECT_EQ(game.hearts.size(), 1);
}

TEST(ArenaMobs, AtMostThreeCloseInAtOnce) {
  Game game = alone();
  game.hero.health = game.hero.full_health = 1e5;
  for (int i = 0; i < 10; ++i) spawn(game, all_species[i % 4], heading(float(i)) * 5.0f);
  int most = 0;
  std::set<int> had_a_turn;
  for (int i = 0; i < 20 * steps_per_second; ++i) {
    step(game, {});
    int closing = 0;
    for (const Mob& mob : game.mobs) {
      if (mob.state != MobState::approach && !mob.move) continue;
      ++closing;
      had_a_turn.insert(mob.id);
    }
    most = std::max(most, closing);
  }
  EXPECT_EQ(most, 3);
  EXPECT_GT(had_a_turn.size(), 3);
}

}  // namespace
}  // namespace arena::test
