// Where the camera stands and how the scene is lit, stage by stage.
#pragma once

#include <halation/scene.hpp>

#include "rules/camera.hpp"

namespace arena {

class Director {
 public:
  void step(const Game& game, vec2 turn);
  // Sets the camera, sky and lights.
  void add_to(halation::Scene& scene, const Game& game) const;

  const SpringCamera& spring() const { return spring_; }

 private:
  halation::Camera shot(const Game& game) const;

  SpringCamera spring_;
  float shake_ = 0;  // 0 to 1.
  float time_ = 0;
  float closing_angle_ = 0;  // From the hero to where the closing move ends.
};

// The share of the sun and sky that shines.
float daylight(const Game& game);
// What covers the picture between shots: a colour, with its opacity.
glm::vec4 curtain(const Game& game);
halation::Look look_for(const Game& game);

}  // namespace arena
