#include "render/frame.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <bit>

#include "core/error.hpp"
#include "post/build_chain.hpp"
#include "post/reflections/reflections.hpp"
#include "post/ssao/ssao.hpp"
#include "render/aovs/aovs.hpp"
#include "render/background/background.hpp"
#include "render/exact_colors.hpp"
#include "render/forward/forward.hpp"
#include "render/lighting/deferred.hpp"
#include "render/limits.hpp"
#include "render/origin.hpp"
#include "render/outline/outline.hpp"
#include "render/reactive/reactive.hpp"
#include "render/sprites/sprites.hpp"
#include "render/still/shutter.hpp"
#include "render/storage/scene_color.hpp"
#include "scene/placing.hpp"

namespace halation::render {
namespace {

gpu::Size picture_size(const Request& request) {
  return {request.target.viewport.width, request.target.viewport.height};
}

gpu::Size render_size(const Request& request) {
  const auto scaled = [&](int side) {
    return std::max(int(std::lround(float(side) * request.options.resolution_scale)), 1);
  };
  return {scaled(request.target.viewport.width), scaled(request.target.viewport.height)};
}

Camera camera_of(const Scene& scene, const Request& request) {
  const float aspect = float(request.target.viewport.width) / float(request.target.viewport.height);
  return scene.camera ? *scene.camera : frame_scene(scene, request.look, aspect);
}

// Returns `scene` as seen from `origin`. If that takes a copy, `copy` holds it.
const Scene& relative_to(const glm::vec3& origin, const Scene& scene, std::optional<Scene>& copy) {
  return origin == glm::vec3(0) ? scene : copy.emplace(translated(scene, -origin));
}

// The state that motion vectors start from, if there is one.
std::optional<SceneState> earlier_state(std::optional<SceneState> last, const Request& request,
                                        const glm::vec3& origin) {
  if (const Scene* previous = request.options.previous) {
    std::optional<Scene> copy;
    return SceneState{WorldTransforms(relative_to(origin, *previous, copy)),
                      translated(camera_of(*previous, request), -origin), origin, SpriteSet(*previous)};
  }
  if (!last || request.options.cut || request.is_still()) return std::nullopt;
  const glm::vec3 offset = std::exchange(last->origin, origin) - origin;
  last->transforms.translate(offset);
  last->camera = translated(last->camera, offset);
  return last;
}

class FrameBuilder {
 public:
  FrameBuilder(graph::FrameGraph& graph, Memory& memory, const Request& request, const Scene& scene,
               const SceneState& now, const SceneState& before, const DrawList& list)
      : memory_(memory),
        request_(request),
        scene_(scene),
        now_(now),
        before_(before),
        list_(list),
        look_(request.options.exact_colors ? without_color_effects(request.look) : request.look),
        view_(now.camera, look_, render_size(request)),
        previous_view_(before.camera, look_, view_.size),
        inputs_{.size = view_.size,
                .alpha = scene_.background.kind == Background::Kind::transparent ? Alpha::premultiplied
                                                                                 : Alpha::opaque},
        output_(request.reaches_target() ? post::import_output(graph, request.target)
                                         : post::Output{{}, request.target}),
        under_overlay_(request.reaches_target() ? output_under_overlay(graph, scene_, output_) : output_),
        targets_(graph, memory.chain, look_, inputs_, under_overlay_),
        context_{graph, targets_, memory.textures, scene_, look_, view_, memory.stats} {
    if (request.is_reference())
      sample_.emplace(request.look, request.target.viewport.height, request.subframe);
    // Rounding the scaled size must not change what is in view.
    const gpu::Size picture = picture_size(request);
    for (View* view : {&view_, &previous_view_})
      view->half_extent.x = float(picture.width) / float(picture.height) * view->half_extent.y;
  }

  void build() {
    context_.is_reference = sample_.has_value();
    context_.accumulates_samples = look_.taa.enabled || sample_;
    warn_of_limited_values(context_);
    adapt_lens();
    if (sample_) sample_lens(*sample_);
    cull();
    adapt_ssao_radius();
    lighting_ = add_lighting(context_, memory_.lighting,
                             {list_, now_.transforms, all_, seen_, now_.camera, now_.origin, sample_});
    if (context_.graph.failed()) return;

    start_frame();
    if (request_.options.aovs && (!sample_ || sample_->is_last()))
      add_aovs(context_, view_block_at({0, 0}), visible_, *request_.options.aovs);
    if (request_.draws == Draws::aovs) return;
    if (sample_) {
      draw_reference_subframe(*sample_);
    } else if (request_.is_still() && look_.taa.enabled) {
      draw_still();
    } else {
      if (look_.taa.enabled) inputs_.jitter = taa_jitter(inputs_.index, jitter_period(look_, scale()));
      draw();
    }
    if (!request_.reaches_target()) return;
    post::build_chain(targets_, request_.options.debug.show);
    add_overlay(context_, memory_.glyphs, under_overlay_, output_);
  }

 private:
  float scale() const { return request_.options.resolution_scale; }

  void cull() {
    for (const Item& item : list_.items) all_.push_back(&item);
    // A pixel wider, for jitter.
    View widened = view_;
    widened.half_extent *= 1.0f + 2.0f / glm::vec2(view_.size.width, view_.size.height);
    const Frustum frustum(widened.projection(), widened.world_to_view);
    visible_ = items_where(all_, [&](const Item& item) { return frustum.touches(item.bounds); });
    opaque_ = items_where(visible_, [](const Item& item) { return item.opaque; });
    memory_.stats.primitives = int(visible_.size());
    memory_.stats.culled = int(all_.size() - visible_.size());

    seen_ = bounds_of(visible_, view_.world_to_view);
    Bounds contents = billboard_and_line_bounds(scene_, view_);
    contents.add(seen_);
    view_.fit_depth(now_.camera, contents);
    previous_view_.z_near = view_.z_near;
    previous_view_.z_far = view_.z_far;
  }

  void adapt_lens() {
    const Camera& camera = now_.camera;
    if (camera.vertical_fov && !view_.orthographic) {
      const float matching = look_.camera.sensor_height_mm / (2 * view_.half_extent.y);
      const float given = std::exchange(look_.camera.focal_length_mm, matching);
      if (given != CameraSettings{}.focal_length_mm && std::abs(given - matching) > 0.01f * matching)
        targets_.warn_once(
            "camera.focal_length_mm",
            "camera.focal_length_mm is ignored, because the scene's camera has a field of view of its own");
    }
    look_.camera.focal_length_mm *= camera.lens_scale;
    look_.camera.sensor_height_mm *= camera.lens_scale;
    const bool look_focuses =
        look_.dof.focus_distance > 0 || look_.dof.focus_point != DofSettings{}.focus_point;
    if (camera.focus_distance && !look_focuses) look_.dof.focus_distance = *camera.focus_distance;
  }

  // Lets the default radius serve a scene of any scale.
  void adapt_ssao_radius() {
    if (seen_.empty() || !look_.ssao.enabled) return;
    const float given = look_.ssao.radius;
    const float nearest = view_.orthographic ? 4 * view_.half_extent.y : -seen_.max.z;
    look_.ssao.radius = std::min(std::max(given, 0.03f * nearest), 0.1f * glm::length(list_.bounds.size()));
    if (given == SsaoSettings{}.radius || given == look_.ssao.radius) return;
    targets_.warn_once("ssao.radius",
                       given > look_.ssao.radius
                           ? "ssao.radius is limited to a tenth of the diagonal of the scene's bounds"
                           : "ssao.radius is raised to 3% of the distance to the nearest model in view");
  }

  // The lens is sampled if its focus is known. The chain's blur then only fills the gaps between the samples.
  void sample_lens(const ReferenceSample& sample) {
    DofSettings& dof = look_.dof;
    if (dof.focus_distance == 0) dof.focus_distance = memory_.reference.focus.value_or(0);
    if (!dof.enabled || dof.blend != DofBlend::lens || dof.focus_distance == 0 || view_.orthographic) return;
    const float focal_length = look_.camera.focal_length_mm / 1000;
    const float focus = std::max(dof.focus_distance, 1.01f * focal_length);
    const float radius = 0.5f * focal_length / look_.camera.f_stop / (1 - focal_length / focus);
    view_.move_on_lens(sample.on_lens(dof) * radius, focus);
    look_.camera.f_stop /= sample.gap();
    dof.max_blur = sample.gap() * std::max(dof.max_blur, 0.1f);
    dof.method = DofMethod::bokeh;
  }

  void start_frame() {
    // The chain compares cameras between frames, whose origins differ.
    const glm::mat4 world_to_view(glm::translate(glm::dmat4(view_.world_to_view), -glm::dvec3(now_.origin)));
    inputs_.camera =
        FrameCamera{std::bit_cast<Matrix>(world_to_view), std::bit_cast<Matrix>(view_.projection())};
    inputs_.dt = request_.options.dt;
    inputs_.cut = request_.options.cut;
    inputs_.occlusion_applied = true;
    inputs_.given_lens = request_.look.camera;
    memory_.stats.camera = *inputs_.camera;
    memory_.chain.advance(inputs_, request_.options.index);
    // A cut forgets the frames that were drawn, not the motion that the caller gives.
    if (request_.options.previous) inputs_.cut = false;
  }

  ViewBlock view_block_at(glm::vec2 jitter) const {
    ViewBlock block = view_block(view_, jitter, scene_.fog);
    block.world_to_previous_clip = previous_view_.world_to_clip();
    block.exposure = std::exp2(request_.look.exposure.ev);
    block.tonemap_rate = request_.look.tonemap.exponential_rate;
    return block;
  }

  Subframe start_subframe() {
    ViewBlock block = view_block_at({inputs_.jitter[0], inputs_.jitter[1]});
    if (context_.accumulates_samples) {
      block.noise_amount = 1;
      block.noise_phase = float(std::fmod(inputs_.index * 0.6180339887, 1.0));
      // A still has too few subframes to average per-pixel noise away, and enough to do without it.
      block.shadow_noise_per_pixel = request_.is_still() ? 0 : 1;
      // Its many samples also filter textures better, so those may be sharper yet.
      block.lod_bias = sample_ ? -2.5f : request_.is_still() ? -1 : mip_bias(look_, scale());
      if (!request_.is_still() && look_.upscale.method == UpscaleMethod::temporal)
        block.upscale_lod_bias = std::log2(std::min(scale(), 1.0f));
    }
    Subframe subframe{.world_to_clip = block.world_to_clip, .jitter = {inputs_.jitter[0], inputs_.jitter[1]}};
    subframe.view.block("View", context_.uniforms(block))
        .flag("FOG", scene_.fog.density > 0)
        .flag("DECODE_GAMMA22", look_.input.decode == InputDecode::gamma22);
    if (request_.options.exact_colors) subframe.view.defines.add(exact_color_defines(request_.look));
    if (lighting_.floor && context_.floor.textures.empty()) {
      Bindings lit = lighting_.lit;
      lit.add(lighting_.ground_light.glass_shadow).defines.add(subframe.view.defines);
      context_.floor = add_floor_probe(context_, *lighting_.floor, block, lit,
                                       luminance_of(lighting_.ground_light.illuminance.total()),
                                       lighting_.ambient.lower_radiance);
    }
    return subframe;
  }

  // Draws the scene once, and leaves its targets in `inputs_`.
  void draw() {
    Subframe subframe = start_subframe();
    const bool sky_moves = scene_.background.kind == Background::Kind::sky && !view_.orthographic &&
                           !previous_view_.orthographic &&
                           glm::mat3x4(previous_view_.world_to_clip()) != glm::mat3x4(view_.world_to_clip());
    const bool shows_pass = !request_.options.debug.show.empty();
    const GBuffer gbuffer = add_gbuffer(context_, subframe.view, opaque_, sky_moves, shows_pass);
    inputs_.depth = {subframe.depth = gbuffer.depth};
    inputs_.normals = {gbuffer.normal};
    inputs_.motion = {.resource = gbuffer.motion, .stored = bool(gbuffer.motion)};
    SceneColor color(context_);
    subframe.color = &color;
    if (look_.reflections.enabled) {
      inputs_.environment_specular = subframe.environment_specular =
          targets_.create("specular.environment", view_.size, post::Storage::hdr);
      inputs_.specular_weight = subframe.specular_weight =
          targets_.create("specular.weight", view_.size, post::Storage::unorm);
    }
    std::optional<Rect> covered;
    if (look_.ssao.enabled && !shows_pass) covered = screen_rect(view_, opaque_);
    const graph::Input occlusion = post::ambient_occlusion(targets_, covered);
    subframe.lit = subframe.view;
    subframe.lit.add(lighting_.lit);
    // Occlusion is that of the opaque surfaces, so what is blended over them has none. Nor does glass shadow
    // itself.
    const Subframe unoccluded = subframe;
    subframe.lit.texture("occlusion", occlusion.resource, occlusion.sampler)
        .add(lighting_.ground_light.glass_shadow);

    add_background(context_, subframe, lighting_.ambient, memory_.lighting.environment);
    add_backdrop(context_, subframe, picture_size(request_));
    if (lighting_.ground) add_ground(context_, subframe, *lighting_.ground, lighting_.ground_light);
    add_deferred_lighting(context_, subframe, gbuffer, opaque_);
    add_opaque_forward(context_, subframe, opaque_);
    add_outlines(context_, subframe, gbuffer, opaque_);
    add_transparent(context_, unoccluded, visible_,
                    request_.is_still() ? still_layers(look_.chain.quality) : 0);
    inputs_.color = {.resource = color.finish(), .stored = true};
    if (look_.taa.enabled)
      inputs_.reactive_mask = {add_reactive_mask(context_, subframe, gbuffer, inputs_.color.resource,
                                                 visible_,
                                                 {now_.sprites.changed_since(before_.sprites),
                                                  picture_size(request_), previous_view_.world_to_clip()})};
  }

  // Reflections are noisy and need each subframe's own G-buffer, so they come before the mean. The rest of
  // the chain, less TAA, comes after it. `add(subframe, count)` returns the mean.
  template <class Add>
  void draw_subframes(int first, std::span<const glm::vec2> jitters, const Add& add) {
    const int index = inputs_.index;
    // Nothing reprojects between the subframes, so they need no motion of their own.
    look_.taa.enabled = false;
    if (look_.upscale.method == UpscaleMethod::temporal) look_.upscale.method = UpscaleMethod::spatial;
    graph::Resource mean;
    for (int i = 0; i < int(jitters.size()); ++i) {
      inputs_.jitter = {jitters[i].x, jitters[i].y};
      inputs_.still_sample = inputs_.index = first + i;
      draw();
      mean = add(post::with_reflections(targets_), first + i + 1);
    }
    look_.reflections.enabled = false;
    inputs_.still_sample.reset();
    inputs_.index = index;
    inputs_.color.resource = mean;
  }

  void draw_still() {
    graph::Resource mean;
    draw_subframes(0, still_jitters(look_.chain.quality), [&](graph::Resource latest, int count) {
      return mean = add_to_mean(targets_, mean, latest, count);
    });
  }

  void draw_reference_subframe(const ReferenceSample& sample) {
    look_.motion_blur.enabled = false;  // The shutter is sampled.
    const glm::vec2 jitter = look_.taa.enabled ? sample.jitter() : glm::vec2(0);
    draw_subframes(request_.subframe, {&jitter, 1}, [&](graph::Resource latest, int count) {
      return memory_.reference.mean.add(targets_, latest, count);
    });
  }

  Memory& memory_;
  const Request& request_;
  const Scene& scene_;  // The request's, relative to the origin of `now_`.
  const SceneState& now_;
  const SceneState& before_;
  const DrawList& list_;
  Look look_;
  View view_, previous_view_;
  post::FrameInputs inputs_;
  post::Output output_, under_overlay_;
  post::FrameTargets targets_;
  Context context_;

  ItemList all_, visible_, opaque_;
  Bounds seen_;  // Of the visible items, in view space.
  std::optional<ReferenceSample> sample_;
  Lighting lighting_;
};

}  // namespace

void declare_frame(graph::FrameGraph& graph, Memory& memory, const Request& request) {
  Camera camera = camera_of(request.scene, request);
  std::optional<Scene> moved, copy;
  if (const Scene* previous = request.options.previous;
      previous && request.is_reference() && request.look.motion_blur.enabled) {
    const float frames =
        ReferenceSample(request.look, request.target.viewport.height, request.subframe).moment() *
        request.look.motion_blur.shutter_angle / 360;
    moved = moved_on(request.scene, *previous, frames);
    camera = moved_on(camera, camera_of(*previous, request), frames);
  }
  const glm::vec3 origin = origin_for(camera);
  const Scene& scene = relative_to(origin, moved ? *moved : request.scene, copy);
  SceneState now{WorldTransforms(scene), translated(camera, -origin), origin, SpriteSet(request.scene)};
  const std::optional<SceneState> before =
      earlier_state(std::exchange(memory.last, std::nullopt), request, origin);

  memory.stats = {};
  memory.lighting.frame_data.clear();
  const SceneState& earlier = before ? *before : now;
  const auto list = flatten(scene, request.look, now.transforms, earlier.transforms, graph.device(),
                            memory.models, memory.lighting.frame_data);
  if (!list) return graph.fail(list.error());
  if (const auto updated =
          memory.lighting.environment.update(graph.device(), scene.environment, request.look.input.decode);
      !updated)
    return graph.fail(updated.error());
  FrameBuilder(graph, memory, request, scene, now, earlier, *list).build();
  memory.last = std::move(now);
}

}  // namespace halation::render
