// A look from a TOML table: a whole look file, or the look inside a scene file.
#pragma once

#include "io/toml.hpp"

namespace halation::io {

// Files are named but not loaded.
Result<Look> parse_look(const TomlFile& file, const TomlNode& table);

}  // namespace halation::io
