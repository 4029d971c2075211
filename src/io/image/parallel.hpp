// Spreading one picture's rows or blocks over the cores.
#pragma once

#include <functional>

namespace halation::io {

/// Calls `work(begin, end)` on ranges that cover 0..count, from several threads, and waits for them.
/// A `count` up to `grain` stays on the calling thread. An exception from `work` reaches the caller.
void in_parallel(int count, int grain, const std::function<void(int, int)>& work);

/// A grain of rows that is worth a task.
inline int row_grain(int width) {
  return 1 + 65536 / width;
}

}  // namespace halation::io
