#include "post/frame_inputs.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "graph/surfaces.hpp"

namespace halation::post {

Output import_output(graph::FrameGraph& graph, const Target& target) {
  const Surface& surface = target.surface;
  const Rect& part = target.viewport;
  if (part.x < 0 || part.y < 0 || part.width > surface.width - part.x ||
      part.height > surface.height - part.y)
    graph.fail(fail("the viewport {}x{} at {},{} leaves the {}x{} target", part.width, part.height, part.x,
                    part.y, surface.width, surface.height));
  const graph::Resource resource = graph::import_target(graph, surface, part);
  const bool is_u16 = surface.kind == Surface::Kind::memory && surface.format.type == SampleType::u16;
  return {resource, target, is_u16 ? 16 : gpu::info(graph.describe(resource).format).unorm_bits};
}

void ChainMemory::advance(FrameInputs& frame, std::optional<int> index) {
  frame.continues = frames_ > 0 && !frame.cut;
  if (frame.continues) frame.previous_camera = camera_;
  age_ = frame.continues ? std::min(age_ + 1, 1 << 30) : 0;
  frame.age = age_;
  frame.index = index.value_or(frames_);
  // A numbered frame must not depend on which frames ran before it.
  time_ = index ? *index * double(frame.dt) : frames_ > 0 ? time_ + frame.dt : 0;
  frame.time = float(time_);
  camera_ = frame.camera;
  frames_ = frames_ % (1 << 30) + 1;
}

bool ChainMemory::is_new_warning(const std::string& message) {
  if (silent_ || std::find(warnings_.begin(), warnings_.end(), message) != warnings_.end()) return false;
  warnings_.push_back(message);
  return true;
}

}  // namespace halation::post
