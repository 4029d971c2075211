// A player made of code. It sees what a person would, and has only a person's inputs.
#pragma once

#include "rules/game.hpp"

namespace arena {

Input bot_input(const Game& game);

}  // namespace arena
