// A host that knows an export's files and nothing else of the chain.
#pragma once

#include <halation/shaders.hpp>

#include <map>

namespace halation::test {

class Replay {
 public:
  explicit Replay(const std::vector<ExportedFile>& files);
  ~Replay();

  /// Draws one of "frames". With no `constants` it takes those of the files. Inputs are 32-bit RGBA.
  Image draw(int number, const std::map<std::string, Image>& inputs,
             std::span<const std::byte> constants = {});
  int next(int number) const;

  /// Each constant that chain.json says depends on `value`, as "Block.member".
  std::vector<std::string> constants_depending_on(const std::string& value) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace halation::test
