// Which frames to run, so that any chunk of a sequence matches the whole.
#pragma once

#include <vector>

namespace halation::cli {

struct PlannedFrame {
  int number = 0;
  bool written = true;  // False for pre-roll, which runs only to settle exposure and history.
  bool cut = false;     // The frame before it does not run.
};

// `wanted`, each after up to `preroll` frames before it. Both lists ascend. Pre-roll reaches back no
// further than frame 0 or a gap in `available`, which if empty holds every frame.
std::vector<PlannedFrame> plan_frames(const std::vector<int>& wanted, int preroll,
                                      const std::vector<int>& available = {});

}  // namespace halation::cli
