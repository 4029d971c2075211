// Numbered files, such as shot.%04d.exr or shot.####.exr.
#pragma once

#include <halation/result.hpp>

#include <string>
#include <vector>

namespace halation::io {

/// The frames of a sequence that are on disk.
struct FrameList {
  struct Range {
    int first = 0, last = 0;  ///< Both included.
  };

  std::vector<int> frames;  ///< Ascending, and never empty.
  std::vector<Range> gaps;  ///< What is missing between the first and the last.
  /// Files that nearly fit the pattern: with other padding, case or separator, or a fraction of a frame.
  std::vector<std::string> near_misses;
};

/// A path whose file name may hold a frame number. It never changes, so threads can share one.
class FramePattern {
 public:
  /// The last `%d`, `%04d`, `$F4`, or run of `#` or `@` in the file name stands for the number. Folder names
  /// are always taken as they are; so is the path of a file that exists, and a lone `#` before a digit ("take
  /// #2.exr").
  explicit FramePattern(const std::string& path);

  /// False for a plain path.
  bool is_sequence() const { return digits_ > 0; }

  /// The file of one frame. A plain path gives itself for every frame. With four digits frame -2 is "-002",
  /// or "-0002" if that file is the one that exists.
  std::string path(int frame) const;

  /// Lists the folder. Fails if no file matches, or for a plain path.
  Result<FrameList> find_frames() const;

 private:
  std::string text_;
  std::string before_, after_;
  int digits_ = 0;
};

}  // namespace halation::io
