#include "render/still/reference.hpp"

#include "core/error.hpp"
#include "post/dof/dof.hpp"
#include "post/storage/probe.hpp"
#include "render/still/samples.hpp"

namespace halation::render {
namespace {

// The depth of the surface nearest to dof.focus_point, as the chain's autofocus finds it.
float depth_to_focus_on(const Image& depths, const DofSettings& dof) {
  const auto [pixel, stride] = post::dof_focus_params(dof, {depths.width(), depths.height()});
  constexpr int reach = glsl::autofocus_reach;
  int closest = reach * reach + 1;
  float found = 1e6f;
  for (int y = -reach; y <= reach; ++y)
    for (int x = -reach; x <= reach; ++x) {
      const float depth = depths.pixel(std::clamp(pixel[0] + x * stride, 0, depths.width() - 1),
                                       std::clamp(pixel[1] + y * stride, 0, depths.height() - 1))[0];
      if (depth == 0 || x * x + y * y >= closest) continue;
      closest = x * x + y * y;
      found = depth;
    }
  return found;
}

// Runs a frame that the chain never sees.
Result<> run_hidden(graph::FrameGraph& spare, Memory& memory, const Request& request) {
  const post::ChainMemory chain = memory.chain;
  memory.chain.silence();  // The last subframe gives the warnings.
  declare_frame(spare, memory, request);
  memory.chain = chain;
  return spare.execute(request.options.debug.time_passes);
}

Result<> find_focus(graph::FrameGraph& spare, Memory& memory, const Request& request) {
  memory.reference.focus.reset();
  const DofSettings& dof = request.look.dof;
  if (!dof.enabled || dof.focus_distance > 0 || !post::can_draw_into(spare.device(), gpu::Format::rgba32f))
    return {};
  Aovs aovs;
  RenderOptions options = request.options;
  options.aovs = &aovs;
  HALATION_TRY(
      run_hidden(spare, memory, {request.scene, request.look, request.target, options, Draws::aovs}));
  memory.reference.focus = depth_to_focus_on(aovs.depth, dof);
  return {};
}

}  // namespace

Result<> draw_reference(graph::FrameGraph& graph, graph::FrameGraph& spare, Memory& memory, Request request,
                        FrameStats& stats) {
  const int total = reference_subframes(request.look, request.target.viewport.height);
  Refinement whole{.step = total};
  Refinement& refinement = request.options.refinement ? *request.options.refinement : whole;
  refinement.total = total;
  if (refinement.step < 1) return fail("the refinement's step is {}, but must be 1 or more", refinement.step);
  if (refinement.finished() || refinement.done != memory.reference.done) refinement.done = 0;
  if (refinement.done == 0) HALATION_TRY(find_focus(spare, memory, request));

  // Exposure has adapted by the time of this picture in its first call.
  RenderOptions options = request.options;
  if (refinement.done > 0) options.dt = 0;
  memory.reference.done = 0;
  const int end = refinement.done + std::min(refinement.step, total - refinement.done);
  for (int subframe = refinement.done; subframe < end; ++subframe) {
    const bool is_shown = subframe + 1 == end;
    const Request part{request.scene,
                       request.look,
                       request.target,
                       options,
                       is_shown ? Draws::shown_subframe : Draws::hidden_subframe,
                       subframe};
    if (is_shown) declare_frame(graph, memory, part);
    HALATION_TRY(is_shown ? graph.execute(options.debug.time_passes) : run_hidden(spare, memory, part));
    std::vector<PassStats> passes = std::move(stats.passes);
    stats = (is_shown ? graph : spare).stats();
    stats.passes.insert(stats.passes.begin(), passes.begin(), passes.end());
  }
  memory.reference.done = refinement.done = end;
  return {};
}

}  // namespace halation::render
