// Putting the showcase's models together from simple shapes.
#pragma once

#include <halation/shapes.hpp>

#include <random>

namespace halation::render {

inline constexpr float pi = 3.14159265f;
inline constexpr glm::quat upright{1, 0, 0, 0};

// From 0xRRGGBB in sRGB.
glm::vec3 paint(unsigned hex);

// About X, then Y, then Z, in degrees.
glm::quat turned(float x, float y, float z);

struct Part {
  glm::vec3 at{0};
  glm::vec3 size{1};
  glm::quat turn = upright;
  glm::vec3 color{1};
  int joint = no_index;
};

// Merges parts into one primitive for each material, so that a whole building is a few draws.
class Workshop {
 public:
  int material(Material material);

  void add(int material, const Primitive& shape, const Part& part);
  // A rod between two points. `shape` is a metre long, along Y.
  void add_between(int material, const Primitive& shape, glm::vec3 from, glm::vec3 to, float thickness,
                   const Part& part);
  void light(const Light& light);

  // Parts and lights that follow are placed within this frame.
  void stand_at(glm::vec3 position, float degrees = 0);

  // The same on every system, which the standard's distributions are not.
  float random(float least, float most);
  glm::vec3 varied(glm::vec3 color, float amount);

  // Adds the mesh and lights to `model`, the mesh in a last node.
  void finish(Model& model);

 private:
  std::vector<Material> materials_;
  std::vector<Primitive> primitives_;
  std::vector<Light> lights_;
  Transform frame_;
  std::minstd_rand random_{7};
};

}  // namespace halation::render
