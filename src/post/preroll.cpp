// How long the effects with a memory take to forget where they started.
#include <halation/post.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace halation {
namespace {

// Two chains start no further apart than the limits, and the gap decays at least at the slower speed.
double exposure_frames(const ExposureSettings& exposure, float dt) {
  constexpr double tolerance = 1 / 256.0;  // Stops.
  const double gap = exposure.max_ev - exposure.min_ev;
  if (!exposure.automatic || gap <= tolerance) return 0;
  return std::log(gap / tolerance) / (double(std::min(exposure.speed_up, exposure.speed_down)) * dt);
}

// A still pixel's history fades slowest: each frame replaces half of what feedback leaves.
double taa_frames(const TaaSettings& taa) {
  constexpr double tolerance = 1 / 1024.0;
  return taa.enabled ? std::log(tolerance) / std::log((1.0 + taa.feedback) / 2) : 0;
}

}  // namespace

int preroll_frames(const Look& look, float dt) {
  constexpr int all = std::numeric_limits<int>::max();
  const double frames = std::ceil(std::max(exposure_frames(look.exposure, dt), taa_frames(look.taa)));
  return frames >= 0 && frames < all ? int(frames) : all;
}

}  // namespace halation
