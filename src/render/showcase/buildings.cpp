// The arcades and the inn around the courtyard, and the town beyond. Each is built along X, facing +Z.
#include <cmath>

#include "render/showcase/pieces.hpp"
#include "render/showcase/workshop.hpp"

namespace halation::render {
namespace {

constexpr float bay = 2.6f;         // From column to column.
constexpr float springing = 2.15f;  // The height at which arches start.
constexpr float arch_radius = 1.06f;
constexpr float course = 0.3f;

class Mason {
 public:
  Workshop shop;

  void arcade(int bays) {
    const float length = bay * float(bays);
    for (int i = 0; i <= bays; ++i) column(bay * float(i));
    for (int i = 0; i < bays; ++i) arch(bay * (float(i) + 0.5f));
    blocks({0, -0.04f}, {length, 0.16f}, 0.9f, 0.2f);
    blocks({0, springing + 5 * course}, {length, springing + 5 * course + 0.14f}, 0.72f, 0.14f);
    roof(length, springing + 5 * course + 0.14f, 0.55f, 3);
  }

  void inn(int bays) {
    const float length = bay * float(bays), height = 5.7f;
    shop.add(stone_, box_, {{length / 2, height / 2, -1.5f}, {length, height, 3}, upright, paint(0xd8b48e)});
    blocks({0, 0}, {length, 3 * course}, 0.14f, course);
    blocks({0, 2.9f}, {length, 3.04f}, 0.2f, 0.14f);
    for (int i = 0; i < bays; ++i) {
      const float x = bay * (float(i) + 0.5f);
      window({x, 1.75f, 0}, i % 3 != 2);
      window({x, 4.25f, 0}, i % 2 == 0);
    }
    roof(length, height, 0.55f, 7);
  }

  void tower(glm::vec3 at, float width, float height) {
    const glm::vec3 wall = shop.varied(paint(0xa08878), 0.15f);
    shop.add(stone_, box_, {at + glm::vec3(0, height / 2, 0), {width, height, width}, upright, wall});
    shop.add(stone_, box_,
             {at + glm::vec3(0, height, 0), {width * 1.14f, 0.25f, width * 1.14f}, upright, wall});
    shop.add(
        tile_, spire_,
        {at + glm::vec3(0, height + width * 0.4f, 0), glm::vec3(width), turned(0, 45, 0), paint(0x8c4630)});
    for (const float side : {-0.2f, 0.2f})
      shop.add(glow_, box_, {at + glm::vec3(side * width, height - 1.1f, width / 2), {0.3f, 0.8f, 0.05f}});
  }

  void cypress(glm::vec3 at, float height) {
    shop.add(leaf_, flame_,
             {at, {height * 0.12f, height, height * 0.12f}, upright, shop.varied(paint(0x24381f), 0.3f)});
  }

  void hill(glm::vec3 at, glm::vec3 size) { shop.add(leaf_, dome_, {at, size, upright, paint(0x39402c)}); }

 private:
  void block(glm::vec3 at, glm::vec3 size, glm::quat turn = upright) {
    size.z += shop.random(-0.015f, 0.015f);
    shop.add(stone_, shapes::rounded_box(size - 0.006f, 0.018f, 1),
             {.at = at, .turn = turn, .color = shop.varied(sandstone_, 0.22f)});
  }

  // Fills a rectangle of wall with courses of uneven blocks.
  void blocks(glm::vec2 from, glm::vec2 to, float depth, float height) {
    for (float y = from.y; y < to.y - 0.01f; y += height) {
      for (float x = from.x; x < to.x - 0.01f;) {
        float length = shop.random(0.5f, 0.9f);
        if (to.x - x - length < 0.25f) length = to.x - x;
        block({x + length / 2, y + height / 2, 0}, {length, height, depth});
        x += length;
      }
    }
  }

  void column(float x) {
    block({x, 0.25f, 0}, {0.54f, 0.2f, 0.54f});
    shop.add(stone_, shaft_, {.at = {x, 0, 0}, .color = shop.varied(sandstone_, 0.1f)});
    block({x, springing - 0.06f, 0}, {0.58f, 0.13f, 0.6f});
  }

  void arch(float x) {
    constexpr int voussoirs = 11;
    constexpr float ring = 0.26f;
    for (int i = 0; i < voussoirs; ++i) {
      const float angle = pi * (float(i) + 0.5f) / voussoirs, radius = arch_radius + ring / 2;
      const float proud = i == voussoirs / 2 ? 0.08f : 0;
      block({x + radius * std::cos(angle), springing + radius * std::sin(angle), 0},
            {ring + proud, pi * (radius + 0.04f) / voussoirs, 0.54f + proud},
            turned(0, 0, glm::degrees(angle)));
    }
    for (int row = 0; row < 5; ++row) {
      const float y = float(row) * course,
                  clear = std::sqrt(std::max(0.0f, (arch_radius + 0.03f) * (arch_radius + 0.03f) - y * y));
      blocks({x - bay / 2, springing + y}, {x - clear, springing + y + course}, 0.46f, course);
      blocks({x + clear, springing + y}, {x + bay / 2, springing + y + course}, 0.46f, course);
    }
  }

  // Barrel tiles, rising away from the courtyard.
  void roof(float length, float height, float eaves, int rows) {
    const glm::vec3 rise{0, 0.17f, -0.34f};
    const glm::vec3 edge{0, height + 0.03f, eaves}, ridge = edge + rise * float(rows);
    shop.add(tile_, box_,
             {(edge + ridge) / 2.0f + glm::vec3(length / 2, -0.02f, 0),
              {length, 0.05f, glm::length(ridge - edge)},
              turned(26.6f, 0, 0),
              paint(0x3c2018)});
    for (float x = 0; x < length; x += 0.24f) {
      for (int row = 0; row < rows; ++row) {
        const glm::vec3 from = edge + glm::vec3(x, 0, 0) + rise * float(row);
        shop.add_between(tile_, barrel_, from, from + rise * 1.1f, 0.1f,
                         {.color = shop.varied(paint(0xa85236), 0.3f)});
      }
    }
  }

  void window(glm::vec3 at, bool lit) {
    const glm::vec3 wood = paint(0x2c1a12);
    shop.add(lit ? glow_ : tile_, box_, {at, {0.8f, 1.2f, 0.04f}, upright, paint(0x101420)});
    shop.add(tile_, box_, {at, {0.05f, 1.2f, 0.09f}, upright, wood});
    for (const float y : {-0.2f, 0.2f})
      shop.add(tile_, box_, {at + glm::vec3(0, y, 0), {0.8f, 0.035f, 0.08f}, upright, wood});
    for (const float side : {-0.62f, 0.62f})
      shop.add(tile_, box_, {at + glm::vec3(side, 0, 0), {0.42f, 1.24f, 0.12f}, upright, paint(0x27545c)});
    for (const float y : {-0.66f, 0.68f}) block(at + glm::vec3(0, y, 0), {1.1f, 0.14f, 0.3f});
  }

  const glm::vec3 sandstone_ = paint(0xbfa488);
  const int stone_ = shop.material({.name = "stone", .roughness = 0.85f});
  const int tile_ = shop.material({.name = "tile", .roughness = 0.45f});
  const int leaf_ = shop.material({.name = "far leaves", .roughness = 1});
  const int glow_ = shop.material({.name = "window",
                                   .base_color = {0, 0, 0, 1},
                                   .emissive = {1, 0.47f, 0.13f},
                                   .emissive_strength = 2.4f});

  const Primitive box_ = shapes::box({1, 1, 1});
  const Primitive barrel_ = shapes::cone(1, 0.8f, 1, 6);
  const Primitive spire_ = shapes::lathe({{0, -0.4f}, {0.88f, -0.4f}, {0, 0.45f}}, 4, 0);
  const Primitive dome_ = shapes::sphere(1, 20);
  const Primitive flame_ =
      shapes::lathe({{0, 0}, {0.8f, 0.08f}, {1, 0.28f}, {0.8f, 0.58f}, {0.4f, 0.85f}, {0, 1}}, 9, 2);
  const Primitive shaft_ = shapes::lathe({{0.24f, 0.35f},
                                          {0.24f, 0.41f},
                                          {0.17f, 0.47f},
                                          {0.175f, 0.9f},
                                          {0.145f, 1.78f},
                                          {0.18f, 1.81f},
                                          {0.15f, 1.85f},
                                          {0.19f, 1.95f},
                                          {0.26f, 2.03f}},
                                         16);
};

}  // namespace

Model buildings() {
  Mason mason;
  mason.shop.stand_at({-7, 0, -9});
  mason.arcade(5);
  mason.shop.stand_at({-7, 0, 9.2f}, 90);
  mason.arcade(7);
  mason.shop.stand_at({6, 0, 9.2f}, 180);
  mason.arcade(5);
  mason.shop.stand_at({6, 0, -9}, -90);
  mason.inn(7);

  mason.shop.stand_at({0, 0, 0});
  mason.tower({5.2f, 0, -26}, 2.8f, 10.2f);
  mason.tower({9.5f, 0, -24}, 4.5f, 7.2f);
  for (const glm::vec3 tree : {glm::vec3{-1.2f, 8.2f, -21},
                               {0.4f, 6.6f, -20},
                               {2.2f, 7.4f, -17},
                               {-17, 8.5f, -17},
                               {-15, 7, 2},
                               {-14, 8, 7},
                               {3, 8, 16}})
    mason.cypress({tree.x, 0, tree.z}, tree.y);
  mason.hill({0, -0.4f, 0}, {70, 0.3f, 70});
  mason.hill({-34, 0, -50}, {26, 2.6f, 10});
  mason.hill({4, 0, -56}, {30, 4.4f, 10});

  Model model{.name = "buildings"};
  mason.shop.finish(model);
  return model;
}

}  // namespace halation::render
