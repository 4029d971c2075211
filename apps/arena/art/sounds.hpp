// Sound effects and music, synthesised as mono samples in -1..1.
#pragma once

#include "rules/game.hpp"

namespace arena::art {

inline constexpr int sample_rate = 32000;
using Samples = std::vector<float>;

Samples sound(EventKind kind);
// Eight bars that loop: a calm tune, or the same with bass and drums.
Samples music(bool battle);

}  // namespace arena::art
