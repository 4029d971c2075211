// From a host's depth, motion, normals and cameras to one convention that every effect shares.
//
// View space here follows the picture: x right, y down, and z the depth in metres along the view axis.
#pragma once

#include "post/chain_builder.hpp"

namespace halation::post {

// The depth of the background, and of any pixel whose stored depth makes no sense.
inline constexpr float sky_depth = 1e9f;

// Mirrors Geometry in geometry.glsl.
struct GeometryParams {
  // From a view position to (u w, v w, depth, w) in the last frame, shifted by this frame's jitter.
  Matrix reprojection;
  std::array<float, 4> depth_terms;   // depth = (x stored + y) / (z stored + w)
  std::array<float, 4> slope;         // position.xy = (uv slope.xy + slope.zw) depth + uv base.xy + base.zw
  std::array<float, 4> base;          //
  std::array<float, 2> stored_range;  // Stored depths outside it are sky.
  float forward;                      // The sign of the host's z in front of the camera.
  float farthest;                     // Where the sky is taken to be when it is reprojected.
  std::array<int, 4> flipped;         // 1 where the bottom row is first: depth, motion, normals.
};

// Without a camera, the view is that of `lens`.
GeometryParams geometry_params(const FrameInputs& frame, const CameraSettings& lens);

// Whether the frame's depth can be turned into metres.
bool has_depth(const FrameInputs& frame);
// Whether it has a motion surface, or what it takes to rebuild the camera's motion.
bool has_motion(const FrameInputs& frame);
// Whether that motion says anything yet. A motion surface does in a first frame; two cameras cannot.
bool knows_last_frame(const FrameInputs& frame);

// As ChainBuilder::require().
bool require_depth(ChainBuilder& chain, std::string_view key);
bool require_motion(ChainBuilder& chain, std::string_view key);

// Gives a pass or stage what geometry.glsl reads.
graph::FullscreenPass with_geometry(const ChainBuilder& chain, graph::FullscreenPass pass);
Stage with_geometry(const ChainBuilder& chain, Stage stage);

// The one of three costs that goes with the look's quality.
template <class Cost>
constexpr Cost by_quality(const Look& look, Cost low, Cost medium, Cost high) {
  return look.chain.quality == Quality::low ? low : look.chain.quality == Quality::medium ? medium : high;
}

// How many blocks of `side` cover `size`.
constexpr gpu::Size in_blocks(gpu::Size size, int side) {
  return {(size.width + side - 1) / side, (size.height + side - 1) / side};
}

}  // namespace halation::post
