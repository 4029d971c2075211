// Bringing depth and motion from the forms that renderers write to the forms that StoredFrame promises.
#pragma once

#include <halation/io/image.hpp>

#include <cmath>
#include <span>

#include "core/half.hpp"

namespace halation::io {

inline std::span<float> samples_of(Image& image) {
  return {image.row<float>(0), image.size_bytes() / sizeof(float)};
}

/// Camera-space Z is negative, and the largest half is what a writer clamps a larger value to.
inline void normalise_depth(Image& depth) {
  for (float& sample : samples_of(depth)) {
    const float distance = std::abs(sample);
    sample =
        distance > 0 && distance < background_depth && distance != half_max ? distance : background_depth;
  }
}

/// From pixels with +y up, pointing at the last frame or, if `forward`, at the next.
inline void normalise_motion(Image& motion, bool forward) {
  const float sign = forward ? 1 : -1;
  const std::array scale{sign / float(motion.width()), -sign / float(motion.height())};
  const std::span<float> samples = samples_of(motion);
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i] = std::isfinite(samples[i]) ? samples[i] * scale[i % 2] : 0;
}

}  // namespace halation::io
