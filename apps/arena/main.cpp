// The command line of halation-arena.
#include <fmt/core.h>
#include <CLI/CLI.hpp>

#include <random>

#include "app/play.hpp"
#include "show/files.hpp"
#include "show/quality.hpp"

namespace arena {
namespace {

void describe(CLI::App& app, Options& options) {
  CLI::Option* headless =
      app.add_flag("--headless", options.headless, "Play one game with no window, and print its result");
  app.add_flag("--bot", options.bot, "Let the bot play");
  app.add_option("--seed", options.seed, "The same seed and inputs give the same game (default: at random)");
  app.add_option("--tuning", options.tuning, "A TOML file to lay over the built-in numbers")
      ->type_name("FILE");
  app.add_option("--screenshots", options.screenshots, "Save a picture of each stage in this folder")
      ->type_name("DIR")
      ->needs(headless);
  app.add_option("--size", options.size, "The window's or screenshots' size (default: 1280x720)")
      ->type_name("WxH")
      ->delimiter('x')
      ->check(CLI::Range(64, 8192));
  app.add_option("--quality", options.quality, "Fix the quality, in place of adapting it")
      ->check(CLI::Range(0, best_quality));
  app.add_option("--font", options.font, "A TrueType font for all text")->type_name("FILE");
  app.add_flag("--mute", options.mute, "Play no sound");
  app.add_flag("--stats", options.stats, "Print the frame rate and quality every five seconds")
      ->excludes(headless);
}

halation::Result<> play(const Options& options) {
  const auto tuning = load_tuning(options.tuning);
  if (!tuning) return tuning.error();
  fmt::print("seed: {}\n", options.seed);
  Game game(*tuning, options.seed);
  return options.headless ? play_headless(game, options) : play_in_window(game, options);
}

}  // namespace

}  // namespace arena

int main(int argc, char** argv) {
  try {
    arena::Options options{.seed = std::random_device()()};
    CLI::App app("Arena: a small action game drawn by Halation.", "halation-arena");
    arena::describe(app, options);
    try {
      app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      return app.exit(error) == 0 ? 0 : 2;
    }
    const halation::Result<> played = arena::play(options);
    if (played) return 0;
    std::fprintf(stderr, "error: %s\n", played.error().message.c_str());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
  }
  return 1;
}
