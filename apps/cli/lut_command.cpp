// `halation lut`: an identity table to grade in another program, or a look baked for one.
#include <halation/io/lut.hpp>

#include "commands.hpp"
#include "devices.hpp"
#include "look_options.hpp"

namespace halation::cli {

ExitStatus lut_command(const Arguments& arguments) {
  const io::LutLayout layout = arguments.hald ? io::LutLayout::hald : io::LutLayout::strip;
  if (arguments.look.empty() && arguments.sets.empty()) {
    or_stop(io::write_lut(arguments.output, identity_lut(arguments.lut_size), {"Identity", layout}));
    return exit_done;
  }
  Warnings warnings(arguments);
  const Look look = chosen_look(arguments, {}, warnings.handler());
  Device device = post_device(arguments, look, {.color = memory(Image(1, 1))});
  device.on_warning(warnings.handler());
  const Lut baked = or_stop(bake_lut(device, look, arguments.lut_size));
  or_stop(io::write_lut(arguments.output, baked, {"Baked by Halation", layout}));
  return exit_done;
}

}  // namespace halation::cli
