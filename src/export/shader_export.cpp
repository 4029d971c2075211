// The public export: which frames are recorded, and which of them comes next.
#include "core/error.hpp"
#include "export/manifest.hpp"

namespace halation {
namespace {

using exporting::Cycle;
using exporting::Recorder;
using Change = void (*)(Frame& frame, int number);

// With `laps` of 2, the frames that take turns are those of their second turn.
Result<Cycle> record_cycle(Recorder recorder, const Look& look, const ExportOptions& options,
                           int first_index = 0, Change change = nullptr, int laps = 1) {
  Cycle cycle;
  for (int i = 0; i <= 2 * laps; ++i) {
    const int number = i == 0 ? 0 : 2 - i % 2;
    Frame frame{.camera = options.camera, .dt = options.dt, .cut = i == 0, .index = first_index + number};
    if (change) change(frame, number);
    auto recorded = recorder.record(look, frame);
    HALATION_TRY(recorded);
    cycle[number] = std::move(*recorded);
  }
  return cycle;
}

void change_camera(Frame& frame, int number) {
  if (!frame.camera) return;
  frame.camera->view[12] += float(number);
  for (const int entry : {0, 5, 10}) frame.camera->projection[entry] *= 1.25f;
  for (const int entry : {8, 9, 12, 13, 14}) frame.camera->projection[entry] -= 0.03125f;
}

// No effect has to declare what its constants depend on: that is found by trying.
Result<std::vector<exporting::Variation>> find_variations(const Look& look, const ExportOptions& options) {
  const struct {
    const char* name;
    Change change;
    int laps = 1;
  } trials[] = {{"camera", change_camera},
                {"jitter",
                 [](Frame& frame, int) {
                   frame.jitter = {0.25f, 0.25f};
                 }},
                {"dt", [](Frame& frame, int) { frame.dt = 2 * frame.dt + 0.001f; }},
                {"index", [](Frame& frame, int) { *frame.index += 7; }},
                {"age", nullptr, 2}};
  // From index 1, since time is the index times dt.
  const auto before = record_cycle(Recorder(options), look, options, 1);
  HALATION_TRY(before);
  std::vector<exporting::Variation> variations;
  for (const auto& trial : trials) {
    auto after = record_cycle(Recorder(options), look, options, 1, trial.change, trial.laps);
    HALATION_TRY(after);
    variations.push_back({trial.name, *before, std::move(*after)});
  }
  return variations;
}

}  // namespace

struct ShaderExport::State {
  Look look;
  ExportOptions options;
  Cycle cycle;
  Recorder recorder{options};
  exporting::RecordedFrame latest;
  std::optional<int> number;  // Of the latest frame.
};

ShaderExport::ShaderExport(std::unique_ptr<State> state) : state_(std::move(state)) {}
ShaderExport::ShaderExport(ShaderExport&&) noexcept = default;
ShaderExport& ShaderExport::operator=(ShaderExport&&) noexcept = default;
ShaderExport::~ShaderExport() = default;

Result<ShaderExport> ShaderExport::create(const Look& look, const ExportOptions& options) {
  if (options.width < 1 || options.height < 1)
    return fail("the export's size is {}x{}; it must be at least 1x1", options.width, options.height);
  if (options.target > TargetFormat::rgba32f || options.alpha > Alpha::straight ||
      options.depth_convention > DepthConvention::linear)
    return fail("the export's target, alpha or depth_convention is not one of its enum's values");
  auto cycle = record_cycle(Recorder(options), look, options);
  HALATION_TRY(cycle);
  ExportOptions quiet = options;
  quiet.on_warning = [](const Warning&) {};  // Each has just been given.
  return ShaderExport(std::make_unique<State>(State{look, std::move(quiet), std::move(*cycle)}));
}

Result<std::vector<ExportedFile>> ShaderExport::files(ShaderLanguage language) const {
  if (language > ShaderLanguage::spirv) return fail("{} is not a ShaderLanguage", int(language));
  const State& state = *state_;
  const auto variations = find_variations(state.look, state.options);
  HALATION_TRY(variations);
  auto written = exporting::write_files(state.cycle, *variations, state.options, language);
  // Only the chain can trace a compile error back to its file and line.
  if (!written) HALATION_TRY(record_cycle(Recorder(state.options, true), state.look, state.options));
  return written;
}

Result<ExportedFrame> ShaderExport::advance(const Look& look, const Frame& frame) {
  State& state = *state_;
  Frame next = frame;
  // After a failure the host's histories are stale, so the next frame is a cut.
  const std::optional<int> last = std::exchange(state.number, std::nullopt);
  next.cut = frame.cut || !last;
  auto recorded = state.recorder.record(look, next);
  HALATION_TRY(recorded);
  const int number = next.cut ? 0 : last == 1 ? 2 : 1;
  if (!recorded->has_passes_of(state.cycle[number]))
    return fail("this look and frame take other passes than were exported; export them again");
  state.latest = std::move(*recorded);
  state.number = number;
  return ExportedFrame{number, state.latest.constants};
}

}  // namespace halation
