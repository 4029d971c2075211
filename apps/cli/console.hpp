// All that the command says on standard error: errors, warnings, progress and statistics.
#pragma once

#include <halation/result.hpp>
#include <halation/stats.hpp>

#include <chrono>
#include <mutex>
#include <set>

#include "arguments.hpp"

namespace halation::cli {

// Thrown to end a command; run_program() prints it.
struct Stop {
  Error error;
  ExitStatus status = exit_failed;
};

template <class T>
T or_stop(Result<T> result, ExitStatus status = exit_failed) {
  if (!result) throw Stop{result.error(), status};
  return std::move(result).value();
}

// Parses the command line, runs `command`, and turns whatever stops it into a message and an exit status.
ExitStatus run_program(int argc, char** argv, const std::function<ExitStatus(const Arguments&)>& command);

// `text` with each control character, and each byte that is not UTF-8, as \xNN. A file's names can hold any.
std::string printable(std::string_view text, bool keeps_lines = false);

void print_error(const Error& error);
void print_stats(const FrameStats& stats, std::string_view device);
// To standard output. A full disk or closed pipe stops the command.
void print_result(std::string_view text);

// Prints each warning once. Any thread may use it.
class Warnings {
 public:
  explicit Warnings(const Arguments& arguments);

  WarningHandler handler();
  // Stops the command if a switch or method that --set asked for could not be honoured.
  void stop_if_refused();

 private:
  bool quiet_;
  std::set<std::string> demanded_keys_;
  std::mutex mutex_;
  std::set<std::string> printed_;
  std::optional<Error> refusal_;
};

// A bar on a terminal, and a line for each tenth of the work elsewhere. Silent for a single frame.
class Progress {
 public:
  Progress(std::size_t total, bool quiet, std::string_view unit = "frames",
           std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now());
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void advance();

 private:
  std::size_t total_;
  std::size_t done_ = 0;
  bool silent_;
  std::string_view unit_;
  std::chrono::steady_clock::time_point start_;
};

}  // namespace halation::cli
