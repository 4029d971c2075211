#include "render/showcase/workshop.hpp"

#include <glm/gtc/quaternion.hpp>

#include "core/color.hpp"

namespace halation::render {

glm::vec3 paint(unsigned hex) {
  const auto channel = [hex](int shift) { return srgb_to_linear(float(hex >> shift & 0xff) / 255); };
  return {channel(16), channel(8), channel(0)};
}

glm::quat turned(float x, float y, float z) {
  return {glm::radians(glm::vec3(x, y, z))};
}

int Workshop::material(Material material) {
  materials_.push_back(std::move(material));
  return primitives_.emplace_back().material = int(materials_.size()) - 1;
}

void Workshop::add(int material, const Primitive& shape, const Part& part) {
  const Transform placed{frame_.translation + frame_.rotation * part.at, frame_.rotation * part.turn,
                         part.size};
  shapes::append(primitives_[material], shape, {placed, {part.color, 1}, part.joint});
}

void Workshop::add_between(int material, const Primitive& shape, glm::vec3 from, glm::vec3 to,
                           float thickness, const Part& part) {
  const glm::vec3 along = to - from;
  add(material, shape,
      {(from + to) / 2.0f,
       {thickness, glm::length(along), thickness},
       glm::quat({0, 1, 0}, glm::normalize(along)),
       part.color,
       part.joint});
}

void Workshop::light(const Light& light) {
  lights_.push_back(light.transformed(frame_.matrix()));
}

void Workshop::stand_at(glm::vec3 position, float degrees) {
  frame_ = {position, turned(0, degrees, 0)};
}

float Workshop::random(float least, float most) {
  return least + (most - least) * float(random_() % 65536) / 65535;
}

glm::vec3 Workshop::varied(glm::vec3 color, float amount) {
  const float brightness = 1 + random(-amount, amount);
  const float warmth = random(-amount, amount) / 3;
  return color * brightness * glm::vec3(1 + warmth, 1, 1 - warmth);
}

void Workshop::finish(Model& model) {
  for (Light& light : lights_) {
    model.nodes.push_back({.light = int(model.lights.size())});
    model.lights.push_back(std::move(light));
  }
  model.materials = std::move(materials_);
  model.meshes.push_back({.primitives = std::move(primitives_)});
  model.nodes.push_back({.name = "mesh", .mesh = 0});
}

}  // namespace halation::render
