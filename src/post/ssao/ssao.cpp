// Screen-space ambient occlusion: the darkening of creases and of the ground under things.
#include "post/ssao/ssao.hpp"

#include "core/setting_rows.hpp"
#include "post/effect.hpp"
#include "post/geometry/geometry.hpp"
#include "post/geometry/sparse.hpp"

namespace halation::post {
namespace {

struct GtaoParams {
  float radius;
  float intensity;
  int direction_count;
  int step_count;
  int seed;
};

void describe(SettingRows& rows) {
  const SsaoSettings& ssao = rows.look.ssao;
  rows.add("ssao.enabled", ssao.enabled,
           "Screen-space ambient occlusion (GTAO): darkens creases and contacts. It needs depth.");
  rows.add("ssao.radius", ssao.radius, {0.001, 100, "m"}, "How far away a surface can still shade another.");
  rows.add("ssao.intensity", ssao.intensity, {0, 8}, "1 is true to the geometry; more is darker.");
}

void add(ChainBuilder& chain) {
  if (chain.frame().occlusion_applied) return;
  const graph::Input occlusion = ambient_occlusion(chain.targets());
  if (!occlusion.resource) return;
  chain.stage(with_geometry(chain.targets(),
                            Stage{.name = "ssao", .shader = "post/ssao/ssao.glsl", .inputs = {occlusion}}));
}

}  // namespace

graph::Input ambient_occlusion(const FrameTargets& targets, const std::optional<Rect>& covered) {
  const Look& look = targets.look();
  if (!look.ssao.enabled || !require_depth(targets, "ssao.enabled")) return {"occlusion"};

  const graph::Resource noisy = sparse_target(targets, "ssao.gtao", Storage::pair);
  const GtaoParams params{look.ssao.radius, look.ssao.intensity, by_quality(look, 3, 4, 8),
                          by_quality(look, 3, 4, 6), pattern_seed(targets)};
  // The texels under `covered`, and those that later passes reach from them.
  const auto texels = [&, size = targets.frame().size.halved()](int reach) -> std::optional<Rect> {
    if (!covered) return std::nullopt;
    const int left = std::max(covered->x / 2 - reach, 0), top = std::max(covered->y / 2 - reach, 0);
    const Rect rect{left, top, std::min((covered->x + covered->width + 1) / 2 + reach, size.width) - left,
                    std::min((covered->y + covered->height + 1) / 2 + reach, size.height) - top};
    return gpu::Size{rect.width, rect.height} == size ? std::nullopt : std::optional(rect);
  };
  targets.add_pass(with_geometry(targets, graph::FullscreenPass{.name = "ssao.gtao",
                                                                .shader = "post/ssao/gtao.glsl",
                                                                .params = params,
                                                                .outputs = {noisy},
                                                                .viewport = texels(3)}));
  graph::Input occlusion{"occlusion", denoise(targets, "ssao.denoise", {noisy}, texels(1)).values};
  // Culled unless it is shown.
  targets.add_pass(with_geometry(
      targets, graph::FullscreenPass{
                   .name = "ssao.visibility",
                   .shader = "post/ssao/visibility.glsl",
                   .inputs = {occlusion},
                   .outputs = {targets.create("ssao.visibility", targets.frame().size, Storage::unorm)}}));
  return occlusion;
}

extern const Effect ssao_effect{"ssao", describe, add};

}  // namespace halation::post
