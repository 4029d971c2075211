// Ambient occlusion for a renderer, which can keep it off direct light.
#pragma once

#include "post/frame_targets.hpp"

namespace halation::post {

// Adds the passes that find occlusion from the frame's depth, normals and camera; its colour need not be
// drawn yet. Give the result to the pass that calls visibility_at() in ssao/occlusion.glsl, and set
// FrameInputs::occlusion_applied. It holds no resource if the look has SSAO off. With
// `covered`, it serves only those pixels.
graph::Input ambient_occlusion(const FrameTargets& targets, const std::optional<Rect>& covered = {});

}  // namespace halation::post
