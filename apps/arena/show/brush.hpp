// Short ways to put flat pictures into the world.
#pragma once

#include <halation/scene.hpp>

#include <map>

#include "art/art.hpp"

namespace arena {

using art::Stamp;
using glm::vec4;

struct Pictures {
  art::ImagePtr stamps = art::stamps(), magic_circle = art::magic_circle();
  std::map<float, art::ImagePtr> sectors;  // By arc, each painted when first needed.
};

class Brush {
 public:
  Brush(halation::Scene& scene, Pictures& pictures) : scene_(scene), pictures_(pictures) {}

  // Faces the camera. The reference is good until the next stroke.
  halation::Billboard& stamp(Stamp shape, vec3 place, float size, vec4 color) {
    return scene_.billboards.emplace_back(halation::Billboard{.image = pictures_.stamps,
                                                              .region = art::region(shape),
                                                              .position = place,
                                                              .size = vec2(size),
                                                              .color = color});
  }
  void glow(vec3 place, float size, vec3 light) {
    stamp(Stamp::glow, place, size, {light, 1}).blend = halation::SpriteBlend::add;
  }

  // Lies on the ground, with the picture's top towards `facing`.
  halation::Billboard& mark(Stamp shape, vec2 place, float radius, vec4 color, float facing = 0) {
    halation::Billboard& flat = stamp(shape, in_world(place, 0.03f), 2 * radius, color);
    flat.normal = vec3(0, 1, 0);
    flat.rotation = pi - facing;
    return flat;
  }
  void magic_circle(vec2 place, float radius, vec4 color, float facing) {
    replace(mark({}, place, radius, color, facing), pictures_.magic_circle);
  }
  void sector(vec2 place, float radius, float arc, vec4 color, float facing) {
    art::ImagePtr& image = pictures_.sectors[arc];
    if (!image) image = art::sector(arc);
    replace(mark({}, place, radius, color, facing), image);
  }

 private:
  static void replace(halation::Billboard& billboard, const art::ImagePtr& image) {
    billboard.image = image;
    billboard.region = {};
  }

  halation::Scene& scene_;
  Pictures& pictures_;
};

}  // namespace arena
