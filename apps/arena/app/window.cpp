// The game in an SDL window: the main loop, and Halation on the window's GL context.
#include <halation/gl.hpp>

#include <fmt/core.h>

#include <ctime>

#include "app/controls.hpp"
#include "app/play.hpp"
#include "app/speaker.hpp"
#include "rules/bot.hpp"
#include "show/files.hpp"
#include "show/show.hpp"

namespace arena {
namespace {

using halation::Result;

constexpr double longest_frame = 0.25;  // Seconds. After a longer one, the game falls behind the clock.

class Window {
 public:
  Window() = default;
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window() {
    if (context_) SDL_GL_DeleteContext(context_);
    if (window_) SDL_DestroyWindow(window_);
    SDL_Quit();
  }

  Result<> open(std::array<int, 2> size) {
    const auto failure = [](const std::string& why) {
      return halation::Error{"cannot open a window: " + why + "; --headless plays without one"};
    };
    if (SDL_Init(SDL_INIT_VIDEO) != 0) return failure(SDL_GetError());
    // With no display, SDL falls back on a driver whose windows nobody can see.
    if (SDL_GetCurrentVideoDriver() == std::string_view("offscreen") && !SDL_GetHint(SDL_HINT_VIDEODRIVER))
      return failure("there is no display");
    SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER);  // The keyboard does if this fails.
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
    for (const SDL_GLattr channel : {SDL_GL_RED_SIZE, SDL_GL_GREEN_SIZE, SDL_GL_BLUE_SIZE})
      SDL_GL_SetAttribute(channel, 8);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    window_ = SDL_CreateWindow("Arena", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size[0], size[1],
                               SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window_) context_ = SDL_GL_CreateContext(window_);
    if (!context_) return failure(SDL_GetError());
    SDL_GL_SetSwapInterval(1);
    return {};
  }

  SDL_Window* get() const { return window_; }
  halation::Surface surface() const {
    int width = 0, height = 0;
    SDL_GL_GetDrawableSize(window_, &width, &height);
    return halation::gl::framebuffer(0, std::max(width, 1), std::max(height, 1));
  }

 private:
  SDL_Window* window_ = nullptr;
  SDL_GLContext context_ = nullptr;
};

double now() {
  return double(SDL_GetPerformanceCounter()) / double(SDL_GetPerformanceFrequency());
}

// For --stats.
class Meter {
 public:
  void frame(int quality) {
    ++frames_;
    if (now() < start_ + 5) return;
    const double cpu_ms = 1000.0 * double(std::clock() - cpu_start_) / CLOCKS_PER_SEC;
    fmt::print("stats: {:.1f} frames a second, {:.1f} ms of CPU a frame, quality {}\n",
               frames_ / (now() - start_), cpu_ms / frames_, quality);
    *this = {};
  }

 private:
  double start_ = now();
  std::clock_t cpu_start_ = std::clock();
  int frames_ = 0;
};

// False once the player has closed the window.
bool handle_events(const Window& window, Controls& controls, const Game& game) {
  for (SDL_Event event; SDL_PollEvent(&event) != 0;) {
    if (event.type == SDL_QUIT) return false;
    if (event.type == SDL_KEYDOWN && event.key.keysym.scancode == SDL_SCANCODE_F11 && event.key.repeat == 0)
      SDL_SetWindowFullscreen(window.get(), ~SDL_GetWindowFlags(window.get()) & SDL_WINDOW_FULLSCREEN
                                                ? SDL_WINDOW_FULLSCREEN_DESKTOP
                                                : 0);
    controls.handle(event, game);
  }
  return true;
}

Result<> run(Game& game, const Options& options, const Window& window, const halation::Device& device,
             Show& show) {
  halation::Renderer renderer(device);
  Governor governor = device.info().software ? Governor(3, 30) : Governor(best_quality, 45);
  Speaker speaker(options.mute);
  Controls controls;
  Commentary commentary;
  Meter meter;
  double last = now(), owed = 0;  // Seconds that the rules have yet to play.
  while (handle_events(window, controls, game)) {
    const double start = now();
    owed += std::min(start - std::exchange(last, start), longest_frame);
    if (owed < step_seconds) {
      SDL_Delay(1);
      continue;
    }
    for (; owed >= step_seconds; owed -= step_seconds) {
      const Input player = controls.take_input(show.camera());
      Input input = options.bot ? bot_input(game) : player;
      input.pause = player.pause;
      input.confirm = input.confirm || player.confirm;
      step(game, input);
      show.step(game, controls.take_turn());
      speaker.step(game);
      commentary.step(game);
    }
    SDL_SetRelativeMouseMode(SDL_bool(game.stage == Stage::battle && !game.paused && !options.bot));

    const int quality = options.quality.value_or(governor.level());
    if (auto drawn = show.draw(renderer, window.surface(), game, qualities[quality], controls.on_gamepad());
        !drawn)
      return drawn;
    SDL_GL_SwapWindow(window.get());
    governor.frame_took(float(now() - start));
    if (options.stats) meter.frame(quality);
  }
  return {};
}

}  // namespace

Result<> play_in_window(Game& game, const Options& options) {
  const auto font = load_font(options.font);
  if (!font) return font.error();
  Window window;
  if (auto opened = window.open(options.size.value_or(std::array{1280, 720})); !opened) return opened;
  // Nothing else draws in this context, so its state need not be put back.
  const auto device = halation::gl::attach(SDL_GL_GetProcAddress, {.restore_state = false});
  if (!device) return device.error();
  if (device->info().software && !options.size) SDL_SetWindowSize(window.get(), 640, 360);
  Show show(*font);
  return run(game, options, window, *device, show);
}

}  // namespace arena
