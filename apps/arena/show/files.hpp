// The two files that the game reads: a font and, if one is given, a tuning file.
#pragma once

#include <halation/sprites.hpp>

#include "rules/tuning.hpp"

namespace arena {

// With an empty path, the built-in tuning.
halation::Result<Tuning> load_tuning(const std::string& path);
// With an empty path, the first of a few common fonts that is installed.
halation::Result<std::shared_ptr<const halation::Font>> load_font(const std::string& path);

}  // namespace arena
