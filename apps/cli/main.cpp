// The `halation` command.
#include "commands.hpp"
#include "console.hpp"
#include "platform.hpp"

int main(int argc, char** argv) {
  using namespace halation::cli;
  return run_program(argc, argv, [argv](const Arguments& arguments) {
    switch (arguments.command) {
      case Command::render: return render_command(arguments);
      case Command::post: return post_command(arguments);
      case Command::info: return info_command(arguments);
      case Command::settings: return settings_command(arguments);
      case Command::lut: return lut_command(arguments);
      case Command::shaders: return shaders_command(arguments);
      case Command::view: break;
    }
    throw Stop{become_sibling_program("halation-view", argv)};
  });
}
