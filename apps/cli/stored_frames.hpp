// Frames from files, as the chain takes them.
#pragma once

#include <halation/io/image.hpp>
#include <halation/post.hpp>

namespace halation::cli {

// Stored frames come with their own anti-aliasing and occlusion.
inline Look look_for_stored_frames() {
  Look look;
  look.ssao.enabled = false;
  look.taa.enabled = false;
  return look;
}

inline Frame as_input(const io::StoredFrame& stored) {
  const auto optional = [](const Image& pass) { return pass.empty() ? Surface{} : memory(pass); };
  return {.color = memory(stored.color),
          .depth = optional(stored.depth),
          .motion = optional(stored.motion),
          .depth_convention = DepthConvention::linear};
}

}  // namespace halation::cli
