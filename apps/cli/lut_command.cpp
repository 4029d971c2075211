// `halation lut`: an identity table to grade in another program, or a look baked for one.
#include <halation/io/lut.hpp>

#include "commands.hpp"
#include "devices.hpp"
#include "look_options.hpp"

namespace halation::cli {

ExitStatus lut_command(const Arguments& arguments) {
  const io::LutLayout layout = arguments.hald ? io::LutLayout::hald : io::LutLayout::strip;
  or_stop(io::write_lut(arguments.output, identity_lut(arguments.lut_size), {"Identity", layout}));
  return exit_done;
}

}  // namespace halation::cli
