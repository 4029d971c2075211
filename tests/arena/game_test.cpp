// The flow of a game, whole games, the camera and the tuning file.
#include "arena/battle.hpp"
#include "rules/bot.hpp"
#include "rules/camera.hpp"
#include "rules/level.hpp"
#include "show/files.hpp"
#include "support/results.hpp"

namespace arena::test {
namespace {

using halation::test::failed_with;

TEST(ArenaFlow, GoesFromTheCliffThroughTheEntranceIntoBattle) {
  Game game(tuning(), 1);
  play(game, 10);
  EXPECT_EQ(game.stage, Stage::title);
  EXPECT_EQ(game.hero.height, level::cliff.height);
  step(game, {.confirm = true});
  EXPECT_TRUE(play_until(game, 2, [&] { return game.hero.height > level::cliff.height + 1; }));
  for (const Stage stage : {Stage::leap, Stage::landing, Stage::entrance, Stage::battle}) {
    EXPECT_EQ(game.battle_clock.steps, 0);
    EXPECT_TRUE(play_until(game, 6, [&] { return game.stage == stage; }));
    EXPECT_EQ(can_be_hit(game.boss), stage == Stage::battle);
  }
  EXPECT_EQ(game.hero.height, 0);
  EXPECT_LT(glm::length(game.hero.place), level::radius);
}

TEST(ArenaFlow, PauseHoldsEverything) {
  Game game = battle();
  step(game, {.pause = true});
  const Game before = game;
  play(game, 60, {.move = {1, 0}, .attack = true});
  EXPECT_EQ(game.time_left(), before.time_left());
  EXPECT_EQ(game.hero.place, before.hero.place);
  EXPECT_EQ(game.mobs[0].clock.steps, before.mobs[0].clock.steps);
  step(game, {.pause = true});
  step(game, {});
  EXPECT_LT(game.time_left(), before.time_left());
  EXPECT_EQ(game.hero.state, HeroState::idle);
}

TEST(ArenaFlow, PhasesReplaceTheirMobsRestAndLoop) {
  Game game = battle();
  game.hero.safe_for = 1e6;
  game.tuning.boss.watch = 600;
  int last_old_id = 0;
  for (const int phase : {1, 2, 3, 4, 1, 2}) {
    play(game, 1);
    EXPECT_EQ(game.phase, phase);
    Table<Species, int> present{};
    for (const Mob& mob : game.mobs) {
      ++present[mob.species];
      EXPECT_GT(mob.id, last_old_id);
    }
    EXPECT_EQ(present.values, phase == 4 ? decltype(present.values){} : tuning().phases[phase - 1].values);
    last_old_id = game.last_id;
    play(game, (phase == 4 ? tuning().battle.rest_seconds : tuning().battle.phase_seconds) - 1);
  }
  EXPECT_TRUE(game.hearts.empty()) << "mobs that are sent away leave nothing";
}

TEST(ArenaFlow, EndsInAWinADeathOrATimeOutAndStartsAgain) {
  for (const Outcome outcome : {Outcome::win, Outcome::death, Outcome::time_out}) {
    Game game = battle();
    const bool won = outcome == Outcome::win;
    if (won) strike(game, game.boss, {1e6});
    if (outcome == Outcome::death) strike(game, game.hero, {1e6});
    if (outcome == Outcome::time_out) game.tuning.battle.time_limit = 0.5f;
    ASSERT_TRUE(play_until(game, 1, [&] { return game.stage == Stage::closing; }));
    ASSERT_TRUE(play_until(game, 5, [&] { return game.stage == Stage::result; }));
    EXPECT_EQ(game.outcome, outcome);
    EXPECT_EQ(game.hero.state, won ? HeroState::victory : HeroState::death);
    EXPECT_EQ(game.boss.state, won ? BossState::die : BossState::cheer);
    EXPECT_EQ(game.mobs.empty(), won);
    for (const Mob& mob : game.mobs) EXPECT_EQ(mob.state, MobState::cheer);

    step(game, {.confirm = true});
    EXPECT_EQ(game.stage, Stage::title);
    EXPECT_EQ(lost(game.hero) + lost(game.boss), 0);
  }
}

TEST(ArenaGame, TheSameSeedAndInputsGiveTheSameGame) {
  const auto events_of = [](std::uint64_t seed, std::vector<Input>& inputs) {
    Game game(tuning(), seed);
    std::vector<std::array<float, 4>> events;
    for (std::size_t i = 0; i < 5000; ++i) {
      if (i == inputs.size()) inputs.push_back(bot_input(game));
      step(game, inputs[i]);
      for (const Event& event : game.events)
        events.push_back({float(event.kind), event.place.x, event.place.y, event.amount});
    }
    return events;
  };
  std::vector<Input> inputs;
  const auto first = events_of(7, inputs);
  EXPECT_GT(first.size(), 200);
  EXPECT_TRUE(first == events_of(7, inputs));
  EXPECT_FALSE(first == events_of(8, inputs));
}

TEST(ArenaGame, TheBotWinsMostSeeds) {
  int wins = 0;
  for (int seed = 0; seed < 20; ++seed) {
    Game game(tuning(), seed);
    while (game.outcome == Outcome::undecided) step(game, bot_input(game));
    wins += int(game.outcome == Outcome::win);
  }
  EXPECT_GE(wins, 14);
}

TEST(ArenaGame, APlayerWhoDoesNothingOrOnlyGuardsLoses) {
  for (int seed = 0; seed < 10; ++seed) {
    Game game = battle(tuning(), seed);
    const bool guards = seed % 2 == 1;
    play_until(game, 400, [&] { return game.outcome != Outcome::undecided; }, {.guard = guards});
    EXPECT_TRUE(game.outcome == Outcome::death || (guards && game.outcome == Outcome::time_out));
  }
}

TEST(ArenaCamera, LagsBehindTheHeroAndSettlesWithoutOvershoot) {
  Game game = duel(5, BossState::absent);
  game.boss.place = {0, -12};
  SpringCamera camera;
  for (int i = 0; i < 300; ++i) camera.update(game, vec2(0), step_seconds);
  const float start = camera.eye().z;
  game.hero.place.y -= 2;
  camera.update(game, vec2(0), step_seconds);
  EXPECT_GT(camera.eye().z, start - 0.2f);
  for (int i = 0; i < 120; ++i) {
    camera.update(game, vec2(0), step_seconds);
    EXPECT_GT(camera.eye().z, start - 2.01f);
  }
  EXPECT_NEAR(camera.eye().z, start - 2, 0.01f);
  EXPECT_LT(glm::distance(camera.to_world({0, 1}), {0, -1}), 1e-3f)
      << "up on the stick is away from the camera";
  EXPECT_LT(glm::distance(camera.to_world({1, 0}), {1, 0}), 1e-3f);
}

TEST(ArenaCamera, NeverHasAWallBetweenItAndTheHero) {
  Game game = alone();
  for (const vec2 place : {vec2(13.5f, 0), vec2(0, 13.5f), level::pillars[0].place() - vec2(1.2f, 0)}) {
    game.hero.place = place;
    SpringCamera camera;
    for (int i = 0; i < 600; ++i) {
      camera.update(game, {0.05f, -0.01f}, step_seconds);
      ASSERT_FALSE(level::is_solid(camera.eye(), 0.15f));
      for (int part = 0; part < 20 && i > 60; ++part)
        ASSERT_FALSE(level::is_solid(glm::mix(in_world(place, 1.7f), camera.eye(), float(part) / 20), 0));
    }
  }
}

halation::Result<Tuning> parsed(std::string_view text) {
  return parse_tuning(text, "mine.toml", tuning());
}

TEST(ArenaTuning, AFileChangesOnlyItsOwnKeysWhateverItsLineEnds) {
  const auto changed = parsed("\xef\xbb\xbf[boss]\r\nhealth = 5\r\nball.shots = 3\r\n");
  ASSERT_OK(changed);
  EXPECT_EQ(changed->boss.health, 5);
  EXPECT_EQ(changed->boss.ball.shots, 3);
  EXPECT_EQ(changed->boss.ball.speed, tuning().boss.ball.speed);
}

TEST(ArenaTuning, AnErrorNamesTheFileLineKeyAndRange) {
  EXPECT_TRUE(failed_with(parsed("[hero]\n\nhealth = -3"),
                          {"mine.toml:3:", "hero.health", "from 1 to 1000000", "-3"}));
  EXPECT_TRUE(failed_with(parsed("[bow]\nhit1 = { shots = 1.5 }"),
                          {"mine.toml:2:", "bow.hit1.shots", "whole", "0 to 32"}));
  EXPECT_TRUE(failed_with(parsed("hero.health = nan"), {"mine.toml:1:", "hero.health"}));
  EXPECT_TRUE(failed_with(parsed("hero.health = '5'"), {"hero.health", "without quotes"}));
  EXPECT_TRUE(failed_with(parsed("[hero]\nhelth = 3"), {"mine.toml:2:", "hero.helth", "health, radius"}));
  EXPECT_TRUE(failed_with(parsed("hero = 3"), {"hero must be a table"}));
  EXPECT_TRUE(failed_with(parsed("version = 2"), {"version must be 1"}));
  EXPECT_TRUE(failed_with(parsed("\n[hero"), {"mine.toml:2:"}));
  EXPECT_TRUE(failed_with(parsed(std::string_view("\xff\xfev\0", 4)), {"mine.toml", "UTF-8"}));
  EXPECT_TRUE(failed_with(load_tuning("no/such.toml"), {"no/such.toml", "No such file"}));
}

}  // namespace
}  // namespace arena::test
