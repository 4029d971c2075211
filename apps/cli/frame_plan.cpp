#include "frame_plan.hpp"

#include <algorithm>

namespace halation::cli {

std::vector<PlannedFrame> plan_frames(const std::vector<int>& wanted, int preroll,
                                      const std::vector<int>& available) {
  const auto exists = [&](int number) {
    return available.empty() ? number >= 0 : std::binary_search(available.begin(), available.end(), number);
  };
  std::vector<PlannedFrame> plan;
  const auto follows_plan = [&](int number) { return !plan.empty() && plan.back().number == number - 1; };
  for (const int number : wanted) {
    int start = number;
    while (number - start < preroll && exists(start - 1) && !follows_plan(start)) --start;
    for (int offset = 0; offset <= number - start; ++offset)
      plan.push_back({start + offset, start + offset == number, !follows_plan(start + offset)});
  }
  return plan;
}

}  // namespace halation::cli
