// `halation post`: a look applied to stored frames. Reading, processing and writing overlap.
#include <fmt/core.h>
#include <halation/io/model.hpp>

#include <algorithm>

#include "commands.hpp"
#include "devices.hpp"
#include "frame_plan.hpp"
#include "look_options.hpp"
#include "picture_output.hpp"
#include "platform.hpp"
#include "stored_frames.hpp"

namespace halation::cli {
namespace {

class PostRun {
 public:
  explicit PostRun(const Arguments& arguments)
      : arguments_(arguments),
        warnings_(arguments),
        look_(chosen_look(arguments, look_for_stored_frames(), warnings_.handler())),
        input_(arguments.inputs.front()),
        output_(arguments, look_) {}

  ExitStatus run() {
    const std::vector<PlannedFrame> plan = make_plan();
    Progress progress(plan.size(), arguments_.quiet);
    std::deque<std::future<Result<io::StoredFrame>>> reading;
    std::size_t started = 0;
    bool follows_bad_frame = false;
    for (PlannedFrame planned : plan) {
      for (; started < plan.size() && reading.size() < frames_in_flight(); ++started)
        reading.push_back(std::async(std::launch::async, &PostRun::read, this, plan[started].number));
      const Result<io::StoredFrame> stored = reading.front().get();
      reading.pop_front();
      planned.cut |= std::exchange(follows_bad_frame, !stored);
      if (stored)
        process(planned, *stored, planned.number == plan.back().number);
      else if (planned.written)
        report_unread(input_.path(planned.number), stored.error());
      progress.advance();
    }
    output_.finish();
    return status_;
  }

 private:
  void report(const Error& error) {
    print_error(error);
    status_ = exit_failed;
  }

  void report_unread(const std::string& path, const Error& error) {
    if (!io::is_model_file(path) || io::inspect_image(path)) return report(error);
    report({fmt::format("{} is a model, not an image; draw it with `halation render`", path)});
  }

  // The frames of `range` that are on disk. Those that are not are reported.
  std::vector<int> frames_on_disk(const std::vector<int>& found, const FrameRange& range) {
    std::vector<int> frames;
    std::int64_t expected = range.first;
    const auto report_gap_before = [&](std::int64_t next) {
      if (next == expected + 1) report({fmt::format("{} is missing", input_.path(int(expected)))});
      if (next > expected + 1)
        report({fmt::format("{} to {} are missing", input_.path(int(expected)), input_.path(int(next - 1)))});
      expected = next + 1;
    };
    for (const int number : found)
      if (number >= range.first && number <= range.last) report_gap_before(frames.emplace_back(number));
    report_gap_before(std::int64_t(range.last) + 1);
    return frames;
  }

  std::vector<PlannedFrame> make_plan() {
    std::vector<int> found{0}, wanted{0};
    if (input_.is_sequence()) {
      found = or_stop(input_.find_frames()).frames;
      wanted = frames_on_disk(found, arguments_.frames.value_or(FrameRange{found.front(), found.back()}));
    } else if (arguments_.frames) {
      throw Stop{{"--frames needs a sequence as the input, such as shot.####.exr"}, exit_usage};
    }
    if (wanted.size() > 1 && !output_.is_sequence())
      throw Stop{{fmt::format("{} frames cannot go into {}; number the output, as in out.####.png",
                              wanted.size(), arguments_.output)},
                 exit_usage};
    for (const int number : wanted)
      for (const std::string& source : {arguments_.inputs.front(), arguments_.depth, arguments_.motion})
        output_.protect(number, io::FramePattern(source).path(number));
    std::erase_if(wanted, [&](int number) { return output_.can_skip(number); });
    return plan_frames(wanted, wanted.empty() ? 0 : preroll(wanted.front()), found);
  }

  int preroll(int first) const {
    Look look = look_;
    // Without motion TAA is skipped, and has nothing to settle.
    if (look.taa.enabled && arguments_.motion.empty())
      if (const auto info = io::inspect_image(input_.path(first))) look.taa.enabled = !info->motion.empty();
    return preroll_frames(look, float(1 / arguments_.fps));
  }

  Result<io::StoredFrame> read(int number) {
    const bool moves = look_.motion_blur.enabled || look_.taa.enabled || arguments_.show == "motion";
    const bool is_deep = moves || look_.dof.enabled || look_.ssao.enabled || arguments_.show == "depth";
    return io::read_frame(input_.path(number), {.layer = arguments_.layer,
                                                .depth = io::FramePattern(arguments_.depth).path(number),
                                                .motion = io::FramePattern(arguments_.motion).path(number),
                                                .find_depth = is_deep,
                                                .find_motion = moves,
                                                .on_warning = warnings_.handler()});
  }

  void process(const PlannedFrame& planned, const io::StoredFrame& stored, bool is_last) {
    Frame frame = as_input(stored);
    frame.dt = float(1 / arguments_.fps);
    frame.index = planned.number;
    if (!device_ || stored.color.width() > device_->info().max_image_size ||
        stored.color.height() > device_->info().max_image_size)
      open(frame);
    // A new chain has no past, and unlike a cut it still trusts the frame's own motion.
    if (!chain_ || planned.cut) chain_.emplace(*device_);
    note_size(planned.number, stored.color);

    Image picture =
        output_.blank(frame.color.width, frame.color.height, frame.color.format.alpha != Alpha::opaque);
    or_stop(chain_->run(look_, frame, memory(picture), {.show = arguments_.show}));
    warnings_.stop_if_refused();
    if (planned.written) output_.write(planned.number, std::move(picture));
    if (arguments_.stats && is_last) time_again(frame);
  }

  void open(const Frame& sample) {
    chain_.reset();
    device_ = post_device(arguments_, look_, sample);
    device_->on_warning(warnings_.handler());
  }

  void note_size(int number, const Image& color) {
    const std::pair size{color.width(), color.height()};
    if (last_size_ && size != *last_size_)
      warnings_.handler()({fmt::format("{} is {}x{}, but the frame before was {}x{}", input_.path(number),
                                       size.first, size.second, last_size_->first, last_size_->second)});
    last_size_ = size;
  }

  // A second run, so that compiling shaders and encoding files are not counted.
  void time_again(const Frame& frame) {
    output_.finish();
    Image scratch =
        output_.blank(frame.color.width, frame.color.height, frame.color.format.alpha != Alpha::opaque);
    for (const bool timed : {false, true})
      or_stop(chain_->run(look_, frame, memory(scratch), {arguments_.show, timed}));
    print_stats(chain_->stats(), describe(device_->info()));
  }

  const Arguments& arguments_;
  Warnings warnings_;
  Look look_;
  io::FramePattern input_;
  PictureOutput output_;
  std::optional<Device> device_;
  std::optional<PostChain> chain_;
  std::optional<std::pair<int, int>> last_size_;
  ExitStatus status_ = exit_done;
};

}  // namespace

ExitStatus post_command(const Arguments& arguments) {
  if (arguments.inputs.size() > 1)
    throw Stop{{"post takes one input; name a sequence by its pattern, such as shot.####.exr"}, exit_usage};
  avoid_page_faults();
  return PostRun(arguments).run();
}

}  // namespace halation::cli
