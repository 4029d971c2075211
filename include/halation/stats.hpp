// Looking inside a frame.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace halation {

struct DebugOptions {
  /// Writes this intermediate picture, one of FrameStats::pictures, in place of the result.
  std::string show;
  /// Fills in PassStats::milliseconds. It waits for the GPU after each pass, so the frame is slower.
  bool time_passes = false;
};

struct PassStats {
  std::string name;  ///< Fused stages are joined by "+".
  int width = 0;
  int height = 0;
  std::size_t bytes = 0;  ///< Of the targets that it draws into.
  double milliseconds = 0;
};

/// What the last frame did.
struct FrameStats {
  std::vector<PassStats> passes;
  std::vector<std::string> pictures;  ///< What DebugOptions::show may name.
  /// All intermediate targets and history. Passes share targets, so it is less than their sum.
  std::size_t target_bytes = 0;
};

}  // namespace halation
