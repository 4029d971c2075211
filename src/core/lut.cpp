#include <halation/lut.hpp>

#include <algorithm>

namespace halation {

Lut identity_lut(int size) {
  Lut lut;
  lut.cube.size = size = std::max(size, 2);
  const auto level = [&](int index) { return float(index) / float(size - 1); };
  for (int b = 0; b < size; ++b)
    for (int g = 0; g < size; ++g)
      for (int r = 0; r < size; ++r) lut.cube.entries.push_back({level(r), level(g), level(b)});
  return lut;
}

}  // namespace halation
