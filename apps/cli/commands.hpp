// The commands. One that cannot go on throws Stop.
#pragma once

#include "arguments.hpp"

namespace halation::cli {

ExitStatus render_command(const Arguments& arguments);
ExitStatus post_command(const Arguments& arguments);
ExitStatus info_command(const Arguments& arguments);
ExitStatus settings_command(const Arguments& arguments);
ExitStatus lut_command(const Arguments& arguments);
ExitStatus shaders_command(const Arguments& arguments);

}  // namespace halation::cli
