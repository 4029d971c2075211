// Effects that follow from the game's present state alone: warnings, trails, magic and flames.
#pragma once

#include "rules/game.hpp"
#include "show/brush.hpp"

namespace arena {

// `time` is in seconds, and drives whatever flickers or turns.
void add_marks(Brush& brush, const Game& game, float time);

}  // namespace arena
