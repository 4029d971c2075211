// The `halation` command.
#include <new>

#include "commands.hpp"
#include "console.hpp"
#include "platform.hpp"

int main(int argc, char** argv) {
  using namespace halation::cli;
  survive_full_files();
  try {
    const auto parsed = parse_arguments(argc, argv);
    if (const auto* status = std::get_if<ExitStatus>(&parsed)) return *status;
    const auto& arguments = std::get<Arguments>(parsed);
    switch (arguments.command) {
      case Command::render: return render_command(arguments);
      case Command::post: return post_command(arguments);
      case Command::info: return info_command(arguments);
      case Command::settings: return settings_command(arguments);
      case Command::lut: return lut_command(arguments);
      case Command::shaders: return shaders_command(arguments);
    }
  } catch (const Stop& stop) {
    print_error(stop.error);
    return stop.status;
  } catch (const std::bad_alloc&) {
    print_error({"out of memory"});
  } catch (const std::exception& error) {
    print_error({error.what()});
  }
  return exit_failed;
}
