// The user interface: a side panel and the picture.
#pragma once

#include "session.hpp"

namespace halation::viewer {

inline constexpr int panel_width = 380;

// A widget for every setting whose key or help holds `filter`; with none, all of them by section.
void settings_widgets(Session& session, const std::string& filter);

class SidePanel {
 public:
  explicit SidePanel(const Session& session);
  void show(Session& session);

 private:
  void look_controls(Session& session);

  std::string look_path_;
  std::string filter_;
};

class PictureView {
 public:
  void show(Session& session);

 private:
  void steer(Session& session, glm::vec2 picture_size);

  float wipe_ = 0.5f;
  bool is_dragging_wipe_ = false;
  // Of an image, which is moved on screen; a scene's camera moves instead.
  float zoom_ = 1;
  glm::vec2 pan_{0};
};

}  // namespace halation::viewer
