// `halation render`: models or a scene drawn into a picture, or a sequence of them.
#include "render_command.hpp"

#include <fmt/core.h>

#include <cmath>
#include <glm/gtc/constants.hpp>
#include <glm/gtc/quaternion.hpp>

#include "aov_channels.hpp"
#include "commands.hpp"
#include "devices.hpp"
#include "frame_plan.hpp"
#include "picture_output.hpp"
#include "platform.hpp"
#include "shot_options.hpp"

namespace halation::cli {
namespace {

constexpr int max_frames = 10'000'000;

// The frames of a shot. Each depends on its number alone, so any chunk matches the whole run.
class Filming {
 public:
  Filming(const Arguments& arguments, Shot shot, bool is_sequence)
      : arguments_(arguments), shot_(std::move(shot)) {
    const Scene first = or_stop(shot_.at(arguments.time.value_or(0)));
    is_framed_ = !first.camera;
    if (!is_framed_ && !first.ground.enabled) return;
    const bool is_moving = is_sequence || arguments.frames;
    const Bounds bounds = is_moving ? shot_.bounds() : scene_bounds(first);
    pivot_ = bounds.center();
    shot_.framing.turntable = arguments.turntable;
    const float aspect = float(arguments.width) / float(arguments.height);
    if (is_framed_)
      shot_.scene.camera = is_moving ? frame_bounds(bounds, shot_.look, aspect, shot_.framing)
                                     : frame_scene(first, shot_.look, aspect, shot_.framing);
    if (!shot_.scene.ground.height && !bounds.empty()) shot_.scene.ground.height = bounds.min.y;
  }

  FrameRange natural_range() const {
    const double seconds = arguments_.turntable ? arguments_.turn_seconds : shot_.duration();
    return {0, int(std::clamp(std::round(seconds * arguments_.fps), 1.0, double(max_frames))) - 1};
  }

  Scene scene_at(int frame) const {
    const double elapsed = frame / arguments_.fps;
    Scene scene = or_stop(shot_.at(arguments_.time.value_or(0) + elapsed));
    if (arguments_.turntable) turn(scene, std::fmod(elapsed / arguments_.turn_seconds, 1.0));
    return scene;
  }

 private:
  // Framed models turn under fixed lights, as on a real turntable; a scene's own camera circles its target.
  void turn(Scene& scene, double turns) const {
    const glm::quat rotation = glm::angleAxis(float(turns) * glm::two_pi<float>(), glm::vec3(0, 1, 0));
    if (!is_framed_ && scene.camera) {
      Camera& camera = *scene.camera;
      camera.position = camera.target + glm::inverse(rotation) * (camera.position - camera.target);
      camera.up = glm::inverse(rotation) * camera.up;
      return;
    }
    for (Instance& instance : scene.instances) {
      if (instance.attachment) continue;
      instance.transform.translation = pivot_ + rotation * (instance.transform.translation - pivot_);
      instance.transform.rotation = rotation * instance.transform.rotation;
    }
  }

  const Arguments& arguments_;
  Shot shot_;
  bool is_framed_ = false;
  glm::vec3 pivot_{0};
};

std::vector<int> wanted_frames(const Arguments& arguments, const Filming& filming,
                               const PictureOutput& output) {
  const FrameRange range =
      arguments.frames.value_or(output.is_sequence() ? filming.natural_range() : FrameRange{});
  std::vector<int> frames = range.numbers();
  if ((range.last > range.first || (arguments.turntable && !arguments.frames)) && !output.is_sequence())
    throw Stop{
        {fmt::format("several frames cannot go into the one file {}; number the output, as in out.####.png",
                     arguments.output)},
        exit_usage};
  std::erase_if(frames, [&](int frame) { return output.can_skip(frame); });
  for (const int frame : frames) {
    for (const std::string& input : arguments.inputs) output.protect(frame, input);
    for (const std::string& input : {arguments.background, arguments.environment})
      output.protect(frame, input);
  }
  return frames;
}

// Compiling its shaders then takes longer than running them.
bool is_one_small_picture(const Arguments& arguments) {
  return std::int64_t(arguments.width) * arguments.height <= (has_shader_cache() ? 640 * 480 : 1920 * 1080) &&
         !arguments.stats && io::output_format(arguments.output) &&
         !io::FramePattern(arguments.output).is_sequence();
}

// A reference still is drawn in parts, to show how far it has come.
void render_showing_progress(Renderer& renderer, const Scene& scene, const Look& look, const Target& target,
                             RenderOptions options) {
  const auto start = std::chrono::steady_clock::now();
  Refinement refinement{.step = 4};
  options.refinement = &refinement;
  or_stop(renderer.render_still(scene, look, target, options));
  Progress progress(refinement.total / refinement.step, false, "parts of the picture", start);
  for (progress.advance(); !refinement.finished(); progress.advance())
    or_stop(renderer.render_still(scene, look, target, options));
}

}  // namespace

void draw_shot(const Arguments& arguments, Shot shot, const Device& device, Renderer& renderer,
               Warnings& warnings) {
  PictureOutput output(arguments, shot.look);
  if (!arguments.aovs.empty())
    if (const auto file = io::output_format(arguments.output); !file || file->name != "EXR")
      throw Stop{{fmt::format("--aovs is for an .exr, not {}", arguments.output)}, exit_usage};
  const Look look = shot.look;
  const bool is_transparent = shot.scene.background.kind == Background::Kind::transparent;
  const Filming filming(arguments, std::move(shot), output.is_sequence());

  const float dt = float(1 / arguments.fps);
  const bool is_moving = output.is_sequence() || arguments.frames;
  // A still keeps nothing of the last but its exposure.
  Look memory_alone = look;
  memory_alone.taa.enabled = false;
  const std::vector<PlannedFrame> plan =
      plan_frames(wanted_frames(arguments, filming, output), preroll_frames(memory_alone, dt));
  Aovs aovs;
  const auto draw = [&](const PlannedFrame& planned, bool timed) {
    const Scene previous = filming.scene_at(is_moving ? planned.number - 1 : planned.number);
    Image picture = output.blank(arguments.width, arguments.height, is_transparent);
    const RenderOptions options{.dt = dt,
                                .cut = planned.cut,
                                .index = planned.number,
                                .previous = &previous,
                                .debug = {arguments.show, timed},
                                .aovs = arguments.aovs.empty() || !planned.written ? nullptr : &aovs,
                                .exact_colors = arguments.exact_colors};
    const Scene scene = filming.scene_at(planned.number);
    if (look.chain.quality == Quality::reference && plan.size() == 1 &&
        !(timed || arguments.quiet || arguments.each))
      render_showing_progress(renderer, scene, look, memory(picture), options);
    else
      or_stop(renderer.render_still(scene, look, memory(picture), options));
    return picture;
  };

  Progress progress(plan.size(), arguments.quiet || arguments.each);
  for (const PlannedFrame& planned : plan) {
    Image picture = draw(planned, false);
    warnings.stop_if_refused();
    if (planned.written)
      output.write(planned.number, std::move(picture),
                   {.file = {.channels = aov_channels(aovs, arguments.aovs)}});
    progress.advance();
  }
  output.finish();
  if (arguments.stats && !plan.empty()) {
    draw(plan.back(), true);  // Again, so that compiling shaders is not counted.
    print_stats(renderer.stats(), describe(device.info()));
  }
}

ExitStatus render_command(const Arguments& arguments) {
  avoid_page_faults();
  if (arguments.each) return render_each(arguments);
  if (is_one_small_picture(arguments)) compile_shaders_quickly();
  Warnings warnings(arguments);
  // The driver starts on this thread while the files load on another.
  auto loading = std::async(std::launch::async, [&] { return chosen_shot(arguments, warnings.handler()); });
  Device device = render_device(arguments);
  device.on_warning(warnings.handler());
  Renderer renderer(device);
  draw_shot(arguments, loading.get(), device, renderer, warnings);
  return exit_done;
}

}  // namespace halation::cli
