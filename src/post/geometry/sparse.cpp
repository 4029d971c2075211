#include "post/geometry/sparse.hpp"

#include "post/geometry/geometry.hpp"

namespace halation::post {

graph::Resource sparse_target(const FrameTargets& targets, std::string name, Storage storage) {
  const FrameInputs& frame = targets.frame();
  return targets.create(std::move(name), frame.size.halved(), storage,
                        frame.capacity.value_or(frame.size).halved());
}

int pattern_seed(const FrameTargets& targets) {
  const FrameInputs& frame = targets.frame();
  return frame.still_sample.value_or(targets.look().taa.enabled && has_motion(frame) ? frame.index : 0);
}

Sparse denoise(const FrameTargets& targets, const std::string& name, const Sparse& noisy,
               const std::optional<Rect>& texels) {
  Sparse smooth{sparse_target(targets, noisy.color ? name + "_weight" : name, Storage::pair)};
  graph::FullscreenPass pass{
      .name = name,
      .shader = "post/geometry/denoise.glsl",
      .inputs = {{"values", noisy.values}, {"colors", noisy.color}, {"roughness", noisy.roughness}},
      .outputs = {smooth.values},
      .viewport = texels};
  if (noisy.color) {
    smooth.color = sparse_target(targets, name, Storage::compact);
    pass.outputs.push_back(smooth.color);
  }
  targets.add_pass(std::move(pass));
  return smooth;
}

}  // namespace halation::post
