// Any bytes are a picture of the size that their header gives, or an error. The seeds cover the formats that
// we parse: Radiance, PFM, DDS, EXR with ZIP blocks and layers, and the headers and EXIF of the others.
#include "fuzz.hpp"
#include "io/image/read.hpp"

void halation::io::fuzz(ByteView input) {
  const auto info = inspect_bytes(input, "input");
  // A few bytes can honestly hold a large picture, which would only slow the search.
  if (!info) return;
  for (const ImageInfo::Part& part : info->parts)
    for (const ImageInfo::Window& window : {part.data_window, part.display_window})
      if (window.width * window.height > 1 << 14) return;
  const auto image = decode_image(input, "input", {.on_warning = [](const Warning&) {}});
  if (image) require(image->width() == info->width && image->height() == info->height, "the sizes agree");
}
