// Colour look-up tables.
#pragma once

#include <array>
#include <vector>

namespace halation {

/// Per-channel curves, a 3D table, or curves (a shaper) followed by a 3D table.
struct Lut {
  struct Table {
    int size = 0;                              ///< Entries along one axis; 0 where the LUT has no such part.
    std::array<float, 3> domain_min{0, 0, 0};  ///< The input that the first entry stands for.
    std::array<float, 3> domain_max{1, 1, 1};  ///< The input that the last entry stands for.
    std::vector<std::array<float, 3>> entries;
  };

  Table curves;  ///< `size` entries.
  Table cube;    ///< `size` cubed entries; red runs fastest, then green.
};

/// A 3D table that changes nothing.
Lut identity_lut(int size = 32);

}  // namespace halation
