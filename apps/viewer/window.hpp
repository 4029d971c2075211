// The window, its GL context and Dear ImGui.
#pragma once

#include <halation/device.hpp>

#include <optional>

struct SDL_Window;

namespace halation::viewer {

struct Events {
  bool any = false;
  bool quit = false;
  std::optional<std::string> dropped_file;
};

class Window {
 public:
  // Stops the program if there is no display or no GL 3.3.
  Window(int width, int height);
  ~Window();
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;

  // Takes input up to the next click or key, waiting at most `wait_ms` for the first event.
  Events poll(int wait_ms);
  void begin_frame();
  void end_frame();
  void set_title(const std::string& title);

 private:
  SDL_Window* window_ = nullptr;
  void* context_ = nullptr;
  std::string title_;
};

// An 8-bit picture that the library draws into and ImGui shows.
class Canvas {
 public:
  Canvas();
  ~Canvas();
  Canvas(const Canvas&) = delete;
  Canvas& operator=(const Canvas&) = delete;

  Surface surface(int width, int height);
  void* imgui_id() const;
  bool is_empty() const { return width_ == 0; }

 private:
  unsigned texture_ = 0;
  int width_ = 0;
  int height_ = 0;
};

Device attach_device();
void wait_for_gpu();

}  // namespace halation::viewer
