// Builds a skinned, animated model from coloured shapes and key poses.
#pragma once

#include <halation/shapes.hpp>

#include "art/art.hpp"

namespace arena::art {

// Degrees, applied as roll (z), then pitch (x), then yaw (y). A model faces +Z, with its left at +X.
glm::quat turn(vec3 degrees);

struct Part {
  halation::Primitive shape;
  std::uint32_t color = 0xffffff;
  vec3 at{0};  // In the model.
  vec3 degrees{0};
  vec3 scale{1};
  float glow = 0;  // Above 0 the part is unlit, at this many times its colour.
};

// Shapes of few triangles. Each is centred, with Y as its axis.
halation::Primitive ball(vec3 radii, int segments = 10);
halation::Primitive spike(float radius, float height, int segments = 6);
halation::Primitive faceted(halation::Primitive shape);

// One bone's change from rest.
struct Bend {
  int bone = 0;
  vec3 degrees{0};
  vec3 shift{0};
  float stretch = 1;  // Along Y. The volume stays the same.
};
using Stance = std::vector<Bend>;
// `over` takes the place of `base` for the bones that it names.
Stance operator+(Stance base, const Stance& over);

struct Key {
  float time = 0;
  Stance stance;
};

class Rig {
 public:
  static constexpr int no_bone = halation::no_index;

  // Bones are numbered in the order they are added. `at` is in the model.
  void bone(const char* name, int parent, vec3 at);
  void add(const Part& part, int bone = no_bone);
  // The part, and its mirror image across X on another bone or the same.
  void pair(Part part, int left_bone = no_bone, int right_bone = no_bone);
  // Eyes with highlights. `at` is the left one's place.
  void eyes(int bone, vec3 at, float size, float splay_degrees);
  void clip(std::string name, const std::vector<Key>& keys);
  ModelPtr finish();

 private:
  halation::Model model_;
  std::vector<vec3> places_;
  halation::Primitive lit_, glowing_;
};

}  // namespace arena::art
