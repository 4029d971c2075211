// Any name is a plain path, or a pattern that changes only the file name.
#include <halation/io/sequence.hpp>

#include <algorithm>
#include <climits>

#include "fuzz.hpp"

void halation::io::fuzz(ByteView input) {
  // Under a folder that does not exist, so that no real file is looked at.
  const std::string path = "no such folder/" + std::string(as_text(input));
  const FramePattern pattern(path);
  require((pattern.path(1) != pattern.path(2)) == pattern.is_sequence(), "only a sequence has many paths");
  require(pattern.is_sequence() || pattern.path(7) == path, "a plain path is kept");
  require(folder_of(pattern.path(INT_MIN)) == folder_of(path), "folders are kept");
}
