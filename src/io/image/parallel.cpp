// The image codecs' only use of oneTBB.
#include "io/image/parallel.hpp"

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

namespace halation::io {

void in_parallel(int count, int grain, const std::function<void(int, int)>& work) {
  if (count <= 0) return;
  if (count <= grain) return work(0, count);
  // Isolated, or a thread that waits here could start on another frame and hold two in memory.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(tbb::blocked_range<int>(0, count, grain),
                      [&work](const tbb::blocked_range<int>& range) { work(range.begin(), range.end()); });
  });
}

}  // namespace halation::io
