#include "cli/command.hpp"

#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

namespace halation::test {

Outcome Command::shell(const std::string& line) const {
  const TempDir streams;
  const std::string script = streams.write(
      "run.sh", fmt::format("PATH='{}':$PATH\ncd '{}'\n{}\n", HALATION_BIN_DIR, dir.path(), line));
  const int status =
      std::system(fmt::format("bash -o pipefail '{0}' >'{0}.out' 2>'{0}.err'", script).c_str());
  return {WEXITSTATUS(status), read_bytes(script + ".out"), read_bytes(script + ".err")};
}

Outcome Command::done(const std::string& arguments) const {
  Outcome outcome = shell("halation " + arguments);
  EXPECT_EQ(outcome.status, 0) << arguments << "\n" << outcome.err;
  return outcome;
}

testing::AssertionResult Command::refused(const std::string& arguments, int status,
                                          std::initializer_list<std::string_view> parts) const {
  const Outcome outcome = shell("halation " + arguments);
  if (outcome.status != status)
    return testing::AssertionFailure() << "exit " << outcome.status << ": " << outcome.err;
  return mentions(outcome.err, parts);
}

void Command::save(const std::string& name, const Image& image) const {
  ASSERT_OK(io::write_image(dir / name, image));
}

Image Command::load(const std::string& name) const {
  auto image = io::read_image(dir / name);
  EXPECT_OK(image);
  return image ? *image : Image(1, 1);
}

bool Command::exists(const std::string& name) const {
  return access((dir / name).c_str(), F_OK) == 0;
}

}  // namespace halation::test
