#include "gpu/cpu/workers.hpp"

#include <algorithm>

#ifdef HALATION_TBB
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#endif
#if defined(__SSE2__) || defined(_M_X64)
#include <xmmintrin.h>
#endif

namespace halation::cpu {
namespace {

// Every thread rounds alike whatever the host has set, and takes subnormals, which are slow, as zero.
void run_band(const std::function<void(int, int)>& work, int begin, int end) {
#if defined(__SSE2__) || defined(_M_X64)
  constexpr unsigned no_traps = 0x1f80, subnormals_are_zero = 0x8040;
  const unsigned hosts = _mm_getcsr();
  _mm_setcsr(no_traps | subnormals_are_zero);
  work(begin, end);
  _mm_setcsr(hosts);
#else
  work(begin, end);
#endif
}

}  // namespace

#ifdef HALATION_TBB

struct Workers::Pool {
  explicit Pool(int threads) : arena(std::min(threads, tbb::info::default_concurrency())) {}
  tbb::task_arena arena;
};

Workers::Workers(int threads)
    : pool_(std::make_unique<Pool>(threads > 0 ? threads : tbb::info::default_concurrency())) {}

int Workers::count() const {
  return pool_->arena.max_concurrency();
}

void Workers::share(int rows, int band, const std::function<void(int, int)>& work) {
  if (rows <= band || count() == 1) return run_band(work, 0, rows);
  pool_->arena.execute([&] {
    tbb::parallel_for(tbb::blocked_range<int>(0, rows, band),
                      [&](const tbb::blocked_range<int>& part) { run_band(work, part.begin(), part.end()); });
  });
}

#else

struct Workers::Pool {};

Workers::Workers(int) {}

int Workers::count() const {
  return 1;
}

void Workers::share(int rows, int, const std::function<void(int, int)>& work) {
  run_band(work, 0, rows);
}

#endif

Workers::~Workers() = default;

}  // namespace halation::cpu
