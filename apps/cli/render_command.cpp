#include "commands.hpp"
#include "console.hpp"

namespace halation::cli {

ExitStatus render_command(const Arguments& /*arguments*/) {
  throw Stop{{"this build has no renderer"}};
}

}  // namespace halation::cli
