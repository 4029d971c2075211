#include "console.hpp"

#include <fmt/core.h>
#include <halation/settings.hpp>

#include <bit>
#include <cerrno>
#include <cstring>

#include "look_options.hpp"
#include "platform.hpp"

namespace halation::cli {
namespace {

// Wipes a progress bar from the line.
const char* fresh_line() {
  return is_terminal(stderr) ? "\r\x1b[K" : "";
}

std::string clock_text(double seconds) {
  const auto whole = std::int64_t(seconds + 0.999);
  if (whole >= 3600) return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
  return fmt::format("{}:{:02}", whole / 60, whole % 60);
}

double megabytes(std::size_t bytes) {
  return double(bytes) / 1e6;
}

const char* describe(PassTiming timing) {
  switch (timing) {
    case PassTiming::none: break;
    case PassTiming::gpu_timer: return "Times are from GPU timer queries.";
    case PassTiming::wall_clock: return "Times are wall-clock, with a wait after each pass.";
  }
  return "The passes could not be timed.";
}

}  // namespace

ExitStatus run_program(int argc, char** argv, const std::function<ExitStatus(const Arguments&)>& command) {
  survive_full_files();
  try {
    const auto parsed = parse_arguments(argc, argv);
    const auto* arguments = std::get_if<Arguments>(&parsed);
    return arguments ? command(*arguments) : std::get<ExitStatus>(parsed);
  } catch (const Stop& stop) {
    print_error(stop.error);
    return stop.status;
  } catch (const std::bad_alloc&) {
    print_error({"out of memory"});
  } catch (const std::exception& error) {
    print_error({error.what()});
  }
  return exit_failed;
}

std::string printable(std::string_view text, bool keeps_lines) {
  std::string shown;
  while (!text.empty()) {
    const auto lead = std::uint8_t(text[0]);
    const std::size_t length = std::max(std::countl_one(lead), 1);
    char32_t code = lead < 0x80 ? lead : lead & (0x7f >> length);
    bool is_valid = lead < 0x80 || (length >= 2 && length <= 4 && length <= text.size());
    for (std::size_t i = 1; is_valid && i < length; ++i) {
      is_valid = (text[i] & 0xc0) == 0x80;
      code = code << 6 | (text[i] & 0x3f);
    }
    constexpr char32_t least[] = {0, 0x20, 0xa0, 0x800, 0x10000};  // Below are controls, or overlong forms.
    is_valid =
        is_valid && code >= least[length] && code != 0x7f && code <= 0x10ffff && (code & ~0x7ffu) != 0xd800;
    is_valid |= keeps_lines && lead == '\n';
    shown += is_valid ? std::string(text.substr(0, length)) : fmt::format("\\x{:02x}", lead);
    text.remove_prefix(is_valid ? length : 1);
  }
  return shown;
}

void print_error(const Error& error) {
  std::fprintf(stderr, "%shalation: %s\n", fresh_line(), printable(error.message, true).c_str());
}

void print_result(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
    throw Stop{{fmt::format("cannot write to standard output: {}", std::strerror(errno))}};
}

void print_stats(const FrameStats& stats, std::string_view device) {
  std::size_t width = 24;
  for (const PassStats& pass : stats.passes) width = std::max(width, pass.name.size() + 2);
  std::string table = fmt::format("{}\n{:<{}}{:>11}{:>10}{:>10}{:>10}\n", device, "pass", width, "size", "ms",
                                  "MB", "MB moved");
  double total_ms = 0;
  std::size_t total_moved = 0;
  for (const PassStats& pass : stats.passes) {
    table += fmt::format("{:<{}}{:>11}{:>10.2f}{:>10.2f}{:>10.2f}\n", pass.name, width,
                         fmt::format("{}x{}", pass.width, pass.height), pass.milliseconds,
                         megabytes(pass.bytes), megabytes(pass.bytes_moved));
    total_ms += pass.milliseconds;
    total_moved += pass.bytes_moved;
  }
  table += fmt::format(
      "{:<{}}{:>21.2f}{:>10.2f}{:>10.2f}\n{} MB moved is an estimate.\n--show takes:", "all, sharing targets",
      width, total_ms, megabytes(stats.target_bytes), megabytes(total_moved), describe(stats.timing));
  for (const std::string& picture : stats.pictures) table += " " + picture;
  fmt::print(stderr, "{}{}\n", fresh_line(), table);
}

Warnings::Warnings(const Arguments& arguments) : quiet_(arguments.quiet) {
  for (const std::string& assignment : arguments.sets) {
    // A number that had to be limited still gives a picture close to the one asked for.
    const std::string key = split_assignment(assignment).key;
    const Result<SettingValue> preset = get(Look{}, key);
    if (!preset || !std::holds_alternative<double>(*preset)) demanded_keys_.insert(key);
  }
}

WarningHandler Warnings::handler() {
  return [this](const Warning& warning) {
    const std::lock_guard lock(mutex_);
    if (demanded_keys_.contains(warning.key))
      refusal_ = Error{fmt::format("--set {} cannot be honoured: {}", warning.key, warning.message)};
    else if (!quiet_ && printed_.insert(warning.message).second)
      print_error({"warning: " + warning.message});
  };
}

void Warnings::stop_if_refused() {
  const std::lock_guard lock(mutex_);
  if (refusal_) throw Stop{*refusal_};
}

Progress::Progress(std::size_t total, bool quiet, std::string_view unit,
                   std::chrono::steady_clock::time_point start)
    : total_(total), silent_(quiet || total < 2), unit_(unit), start_(start) {}

Progress::~Progress() {
  if (!silent_ && done_ > 0 && is_terminal(stderr)) std::fputc('\n', stderr);
}

void Progress::advance() {
  ++done_;
  const bool terminal = is_terminal(stderr);
  if (silent_ || (!terminal && done_ * 10 / total_ == (done_ - 1) * 10 / total_)) return;
  constexpr std::size_t bar_width = 30;
  const double elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  const double rate = double(done_) / elapsed;
  const std::string time =
      done_ < total_ ? clock_text(double(total_ - done_) / rate) + " left" : "done in " + clock_text(elapsed);
  fmt::print(stderr, "{}[{:<{}}] {}/{} {}, {:.1f} a second, {}{}", fresh_line(),
             std::string(done_ * bar_width / total_, '#'), bar_width, done_, total_, unit_, rate, time,
             terminal ? "" : "\n");
}

}  // namespace halation::cli
