// Effects that sample the scene sparsely: at half size, each texel of a 4x4 block looking a different way.
#pragma once

#include "post/frame_targets.hpp"

namespace halation::post {

// Half-size targets. Texel (x, y) stands for pixel (2x, 2y).
struct Sparse {
  graph::Resource values;  // A pair: the effect's number, and the depth.
  // Of reflections alone.
  graph::Resource color;  // Compact.
  graph::Resource roughness;
};

graph::Resource sparse_target(const FrameTargets& targets, std::string name, Storage storage);

// For sparse_pattern(). It stays at 0 unless TAA is there to average patterns, so that noise does not crawl.
int pattern_seed(const FrameTargets& targets);

// Averages each 4x4 block along its surface, which evens out the pattern.
Sparse denoise(const FrameTargets& targets, const std::string& name, const Sparse& noisy,
               const std::optional<Rect>& texels = {});

}  // namespace halation::post
