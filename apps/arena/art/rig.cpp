#include "art/rig.hpp"

#include <halation/animation.hpp>

#include <glm/ext/quaternion_trigonometric.hpp>

#include <numeric>

namespace arena::art {

using namespace halation;

vec3 rgb(std::uint32_t hex) {
  const auto channel = [hex](int shift) {
    const float value = float(hex >> shift & 0xff) / 255;
    return value < 0.04045f ? value / 12.92f : std::pow((value + 0.055f) / 1.055f, 2.4f);
  };
  return {channel(16), channel(8), channel(0)};
}

glm::quat turn(vec3 degrees) {
  const vec3 angles = glm::radians(degrees);
  return glm::angleAxis(angles.y, vec3(0, 1, 0)) * glm::angleAxis(angles.x, vec3(1, 0, 0)) *
         glm::angleAxis(angles.z, vec3(0, 0, 1));
}

Primitive ball(vec3 radii, int segments) {
  Primitive shape;
  shapes::append(shape, shapes::sphere(1, segments), {.transform = {.scale = radii}});
  return shape;
}

Primitive spike(float radius, float height, int segments) {
  return shapes::lathe({{radius, -height / 2}, {0, height / 2}}, segments);
}

Primitive faceted(Primitive shape) {
  shapes::generate_normals(shape).value();
  return shape;
}

Stance operator+(Stance base, const Stance& over) {
  base.insert(base.end(), over.begin(), over.end());
  return base;
}

void Rig::bone(const char* name, int parent, vec3 at) {
  const vec3 offset = parent == no_bone ? at : at - places_[parent];
  model_.nodes.push_back({.name = name, .parent = parent, .transform = {.translation = offset}});
  places_.push_back(at);
}

void Rig::add(const Part& part, int bone) {
  const bool glows = part.glow > 0;
  shapes::append(glows ? glowing_ : lit_, part.shape,
                 {.transform = {part.at, turn(part.degrees), part.scale},
                  .color = {rgb(part.color) * (glows ? part.glow : 1), 1},
                  .joint = bone});
}

void Rig::pair(Part part, int left_bone, int right_bone) {
  add(part, left_bone);
  part.at.x *= -1;
  part.scale.x *= -1;
  part.degrees *= vec3(1, -1, -1);
  add(part, right_bone == no_bone ? left_bone : right_bone);
}

void Rig::eyes(int bone, vec3 at, float size, float splay_degrees) {
  const vec3 splay(0, splay_degrees, 0);
  pair({ball(vec3(0.72f, 1, 0.3f) * size), 0x241a33, at, splay}, bone);
  const vec3 glint = at + turn(splay) * vec3(0.12f, 0.4f, 0.24f) * size;
  pair({.shape = ball(vec3(0.28f, 0.3f, 0.1f) * size, 6), .at = glint, .degrees = splay, .glow = 1}, bone);
}

void Rig::clip(std::string name, const std::vector<Key>& keys) {
  Clip& clip = model_.clips.emplace_back(Clip{std::move(name)});
  for (int bone = 0; bone < int(places_.size()); ++bone) {
    std::vector<Keyframe<vec3>> places, scales;
    std::vector<Keyframe<glm::quat>> turns;
    for (const Key& key : keys) {
      Bend bend;
      for (const Bend& given : key.stance)
        if (given.bone == bone) bend = given;
      const float girth = std::min(1 / std::sqrt(bend.stretch), 1.35f);
      places.push_back({key.time, model_.nodes[bone].transform.translation + bend.shift});
      turns.push_back({key.time, turn(bend.degrees)});
      scales.push_back({key.time, {girth, bend.stretch, girth}});
    }
    clip.channels.push_back(translation_channel(bone, places, Interpolation::cubic));
    clip.channels.push_back(rotation_channel(bone, turns, Interpolation::cubic));
    clip.channels.push_back(scale_channel(bone, scales, Interpolation::cubic));
  }
}

ModelPtr Rig::finish() {
  model_.materials = {{.name = "lit"}, {.name = "glowing", .shading = Shading::unlit}};
  lit_.material = 0;
  glowing_.material = 1;
  Mesh& mesh = model_.meshes.emplace_back();
  for (Primitive* primitive : {&lit_, &glowing_}) {
    primitive->uvs.clear();
    if (!primitive->positions.empty()) mesh.primitives.push_back(std::move(*primitive));
  }
  std::vector<int> joints(places_.size());
  std::iota(joints.begin(), joints.end(), 0);
  if (!joints.empty()) model_.skins.push_back(make_skin(model_, joints));
  model_.nodes.push_back({.name = "mesh", .mesh = 0, .skin = joints.empty() ? no_index : 0});
  return std::make_shared<const Model>(std::move(model_));
}

}  // namespace arena::art
