// The two ways to run a game.
#pragma once

#include "rules/game.hpp"

namespace arena {

struct Options {
  bool bot = false, headless = false, mute = false, stats = false;
  std::uint64_t seed = 0;
  std::string tuning, font, screenshots;
  std::optional<std::array<int, 2>> size;
  std::optional<int> quality;
};

// Until the window is closed.
halation::Result<> play_in_window(Game& game, const Options& options);
// One game, as fast as it will go.
halation::Result<> play_headless(Game& game, const Options& options);

// Prints a line for each change of stage, phase, weapon or pause, and the result.
class Commentary {
 public:
  void step(const Game& game);

 private:
  std::optional<Stage> stage_;
};

}  // namespace arena
