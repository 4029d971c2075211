// Sparks, dust and shock waves, thrown up by events.
#pragma once

#include "rules/game.hpp"
#include "show/brush.hpp"

namespace arena {

// A handful of particles. Speeds are in metres a second, and light is linear.
struct Burst {
  Stamp stamp = Stamp::star;
  int count = 1;
  std::array<float, 3> light{1, 1, 1};
  float size = 1, life = 0.3f;
  float height = 0.9f;  // At 0 it lies on the ground, and spreads.
  float outwards = 0, upwards = 0, gravity = 0;
};

class Particles {
 public:
  void step(const Game& game);
  void add_to(Brush& brush) const;

 private:
  struct Particle {
    Burst burst;
    vec3 place, velocity;
    float spin = 0, age = 0;
  };

  void emit(const Burst& burst, vec3 origin);
  void emit_trails(const Game& game);

  std::vector<Particle> particles_;
  Random random_{0};  // Apart from the game's, which the picture must not disturb.
};

}  // namespace arena
