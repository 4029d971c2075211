// Pictures that are stored turned or mirrored.
#pragma once

#include <halation/image.hpp>

#include "io/file.hpp"

namespace halation::io {

/// The orientation in an EXIF block, from 1 (upright) to 8; 1 if it gives none.
int exif_orientation(ByteView exif);

inline bool swaps_axes(int orientation) {
  return orientation >= 5;
}

/// Undoes an EXIF orientation.
Image upright(Image stored, int orientation);

}  // namespace halation::io
