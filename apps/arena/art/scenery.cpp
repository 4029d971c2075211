// The level: a ruined ring of stone in a meadow, under a cliff, among mountains.
#include "art/rig.hpp"
#include "rules/level.hpp"

namespace arena::art {
namespace {

using namespace halation::shapes;
using halation::Primitive;

constexpr std::uint32_t grass = 0x74ad4c, gold = 0xffc53d, bark = 0x6b4630;
constexpr std::uint32_t sandstone[] = {0xbfa982, 0xb69f7a, 0xc6b28a, 0xb09a78};
constexpr std::uint32_t slate[] = {0x6f929c, 0x688a96, 0x769aa0, 0x648692};
constexpr std::uint32_t masonry[] = {0xb9aa9c, 0xab9d94, 0xc4b6a4, 0xa39690};
constexpr std::uint32_t leaves[] = {0x3f9a52, 0x2f8a5a, 0x62ad48, 0xe9a23c};
constexpr std::uint32_t petals[] = {0xffffff, 0xffe04a, 0xff8fb8, 0x9fb4ff};

// A flat slab between two radii and two angles, with a gap around it.
Primitive slab(float inner, float outer, float from, float to, float gap) {
  Primitive shape;
  for (const float along : {0.0f, 0.5f, 1.0f})
    for (const float radius : {inner + gap, outer - gap})
      shape.positions.push_back(
          in_world(heading(glm::mix(from + gap / radius, to - gap / radius, along)) * radius));
  shape.normals.assign(6, {0, 1, 0});
  shape.indices = {0, 1, 3, 0, 3, 2, 2, 3, 5, 2, 5, 4};
  return shape;
}

void add_floor(Rig& rig, Random& random) {
  struct Course {
    float inner, outer;
    int slabs;
    const std::uint32_t* colors;
  };
  constexpr Course courses[] = {
      {0, 1.3f, 8, slate},         {1.3f, 3, 8, sandstone},      {3, 3.5f, 16, slate},
      {3.5f, 5.3f, 14, sandstone}, {5.3f, 7.1f, 20, sandstone},  {7.1f, 8.9f, 24, sandstone},
      {8.9f, 9.5f, 32, slate},     {9.5f, 11.2f, 32, sandstone}, {11.2f, 12.8f, 38, sandstone}};
  for (const Course& course : courses)
    for (int i = 0; i < course.slabs; ++i) {
      const float width = 2 * pi / float(course.slabs), from = width * float(i) + course.inner;
      if (course.outer > 12 && random.chance(0.3f))
        rig.add({slab(course.inner, course.outer + 0.3f, from, from + width, 0), grass, {0, -0.015f, 0}});
      else
        rig.add(
            {slab(course.inner, course.outer, from, from + width, 0.035f), course.colors[random.below(4)]});
    }
}

void add_tuft(Rig& rig, Random& random, vec3 at) {
  for (const float lean : {-22.0f, 4.0f, 26.0f})
    rig.add({spike(0.035f, 0.3f, 3), 0x6cb044, at + vec3(-lean * 0.003f, 0.1f, 0), {0, 0, lean}});
  if (random.chance(0.6f))
    rig.add({ball({0.06f, 0.035f, 0.06f}, 5), petals[random.below(4)], at + vec3(0, 0.27f, 0)});
}

void add_wall(Rig& rig, Random& random) {
  constexpr int blocks = 40;
  const float middle = level::radius + level::wall_thickness / 2, width = 2 * pi * level::radius / blocks;
  for (int i = 0; i < blocks; ++i) {
    const auto place = [&](const Primitive& shape, std::uint32_t color, float along, float radius,
                           float height, float roll = 0) {
      const float angle = 2 * pi * (float(i) + along) / blocks;
      rig.add({shape, color, in_world(heading(angle) * radius, height), {0, glm::degrees(angle), roll}});
    };
    const float course = level::wall_height / 3;
    place(box({width, course - 0.04f, level::wall_thickness}), masonry[random.below(4)], 0, middle,
          course / 2);
    place(box({width, course, level::wall_thickness - 0.15f}), masonry[random.below(4)], 0.5f, middle,
          course * 1.5f - 0.04f);
    if (i % 2 == 0 || random.chance(0.25f))
      place(box({width * 0.7f, course, level::wall_thickness}), masonry[random.below(4)], 0, middle,
            course * 2.5f - 0.04f);
    if (i % 4 != 2) continue;
    const std::uint32_t cloth = i % 8 == 2 ? 0xd8434a : 0x2f7de0;
    place(box({0.9f, 1, 0.05f}), cloth, 0, level::radius - 0.04f, 1.05f);
    place(box({0.63f, 0.63f, 0.05f}), cloth, 0, level::radius - 0.04f, 0.55f, 45);
    place(box({0.32f, 0.32f, 0.05f}), gold, 0, level::radius - 0.07f, 0.95f, 45);
  }
}

void add_pillar(Rig& rig, const level::Column& pillar) {
  const float r = pillar.radius, h = pillar.height;
  const vec3 foot = in_world(pillar.place());
  rig.add({faceted(lathe({{r, 0},
                          {r, 0.35f},
                          {0.72f * r, 0.5f},
                          {0.64f * r, h - 0.7f},
                          {0.85f * r, h - 0.55f},
                          {0, h - 0.55f}},
                         8)),
           masonry[2], foot});
  rig.add({lathe({{0.35f * r, h - 0.55f}, {r, h - 0.15f}, {r, h}, {0, h - 0.1f}}, 8), 0xc98a3a, foot});
}

void add_tree(Rig& rig, Random& random, vec3 at, float size) {
  const std::uint32_t color = leaves[random.below(4)];
  const auto add = [&](const Primitive& shape, std::uint32_t tone, vec3 offset) {
    rig.add({shape, tone, at + offset * size, {0, random.between(0, 90), 0}, vec3(size)});
  };
  add(lathe({{0.3f, 0}, {0.16f, 2}}, 5), bark, {});
  if (color == leaves[1]) {
    for (const float tier : {0.0f, 1.0f, 2.0f})
      add(faceted(cone(1.6f - 0.4f * tier, 0, 1.9f, 6)), color, {0, 2.1f + tier, 0});
  } else {
    add(ball({1.5f, 1.3f, 1.5f}, 8), color, {0, 2.9f, 0});
    add(ball(vec3(0.95f), 6), color, in_world(random.direction(), 2.1f));
  }
}

// Pushes a shape's vertices about, alike for all that share a place.
Primitive roughened(Primitive shape, float amount) {
  for (vec3& p : shape.positions) {
    const vec3 noise =
        glm::sin(vec3(p.y * 2.1f + p.z * 1.7f, p.x * 1.3f + p.z * 2.3f, p.x * 1.9f + p.y * 2.7f));
    p += amount * noise * vec3(1, 0.3f, 1);
  }
  return faceted(shape);
}

// Far land is unlit, with its light and haze painted on.
void add_mountain(Rig& rig, vec2 at, float radius, float height, std::uint32_t color, float yaw) {
  Primitive shape = roughened(
      lathe({{radius, -2}, {radius * 0.55f, height * 0.42f}, {radius * 0.24f, height * 0.76f}, {0, height}},
            7),
      radius * 0.09f);
  for (std::size_t i = 0; i < shape.positions.size(); ++i) {
    const float sunny = 0.5f - 0.5f * (turn({0, yaw, 0}) * shape.normals[i]).x;
    const bool snow = height > 30 && shape.positions[i - i % 3].y + shape.positions[i - i % 3 + 1].y +
                                             shape.positions[i - i % 3 + 2].y >
                                         2.2f * height;
    const vec3 lit =
        rgb(snow ? 0xf2e2f0 : color) * glm::mix(vec3(0.6f, 0.64f, 0.85f), vec3(1.25f, 1.1f, 1), sunny);
    shape.colors.emplace_back(
        glm::mix(rgb(0xd9b8b8), lit, 0.35f + 0.65f * ramp(0, height * 0.6f, shape.positions[i].y)), 1);
  }
  rig.add({.shape = shape, .at = in_world(at), .degrees = {0, yaw, 0}, .glow = 1});
}

}  // namespace

ModelPtr arena_model() {
  Rig rig;
  Random random(1);
  // The ground is here, among what casts shadows: a variance shadow shrinks on a surface that casts none.
  rig.add({lathe({{13, 0}, {0, 0}}, 32), 0x77794e, {0, -0.03f, 0}});
  rig.add({lathe({{40, 0}, {12.8f, 0}}, 32), grass, {0, -0.015f, 0}});
  add_wall(rig, random);
  for (const level::Column& pillar : level::pillars) add_pillar(rig, pillar);
  return rig.finish();
}

ModelPtr meadow_model() {
  Rig rig;
  Random random(2);
  add_floor(rig, random);
  for (int i = 0; i < 36; ++i) add_tuft(rig, random, in_world(random.in_ring(12.6f, 13.8f)));
  for (int i = 0; i < 34; ++i) {
    const vec2 place =
        heading(0.55f + 0.156f * float(i)) * random.between(i % 2 == 0 ? 23 : 28, i % 2 == 0 ? 26 : 36);
    add_tree(rig, random, in_world(place), random.between(1.1f, 1.8f));
  }
  return rig.finish();
}

ModelPtr cliff_model() {
  Rig rig;
  Random random(3);
  const float r = level::cliff.radius, h = level::cliff.height;
  const vec3 foot = in_world(level::cliff.place()), top = foot + vec3(0, h, 0);
  constexpr std::uint32_t strata[] = {0xb89a86, 0xd8b898, 0xbf9c80, 0xe0c4a2};
  for (int i = 0; i < 4; ++i) {
    const float low = (h - 0.4f) * float(i) / 4, high = low + (h - 0.4f) / 4,
                out = r - (i % 2 == 0 ? 0.4f : 0.8f);
    const Primitive bed = lathe({{r - 1.8f, low}, {out, low}, {out - 0.3f, high}, {r - 1.8f, high}}, 11);
    rig.add({roughened(bed, 0.35f), strata[i], foot, {0, 50 * float(i), 0}});
  }
  for (int i = 0; i < 7; ++i)
    rig.add({ball(vec3(1.2f, 1, 1.2f) * random.between(0.7f, 1.5f), 6), leaves[i % 3],
             foot + in_world(heading(pi + 0.42f * float(i - 3)) * r, 0.5f)});
  rig.add({lathe({{r - 1, -0.7f}, {r, -0.45f}, {r - 0.1f, -0.1f}, {r - 0.5f, 0}, {0, 0}}, 20), grass, top});
  for (int i = 0; i < 60; ++i)
    add_tuft(rig, random,
             top + in_world(heading(pi + random.between(-0.8f, 0.8f)) * random.between(2.5f, r - 0.5f)));
  add_tree(rig, random, top + vec3(4.5f, 0, 2), 1.3f);
  add_tree(rig, random, top + vec3(-5, 0, 3), 1.1f);
  for (const vec3 rock : {vec3(1.7f, 0.1f, -5.9f), vec3(-2.6f, 0.05f, -5.4f)})
    rig.add({roughened(ball({0.5f, 0.38f, 0.45f}, 6), 0.1f), masonry[1], top + rock});
  return rig.finish();
}

ModelPtr landscape_model() {
  Rig rig;
  Random random(4);
  Primitive plain = lathe({{150, 0}, {39, 0}}, 24);
  for (const vec3& p : plain.positions)
    plain.colors.emplace_back(rgb(glm::length(p) > 100 ? 0xd9b8b8 : 0x78a85a), 1);
  rig.add({.shape = plain, .at = {0, -0.2f, 0}, .glow = 1});
  for (int i = 0; i < 36; ++i) {
    const bool far = i % 2 == 0;
    const vec2 place = heading(float(i) * pi / 18) * random.between(far ? 125 : 68, far ? 145 : 85);
    const float radius = random.between(far ? 34 : 18, far ? 46 : 26),
                height = random.between(far ? 22 : 7, far ? 42 : 13);
    add_mountain(rig, place, radius, height, far ? 0x7f7cb8 : 0x4f8a78, random.between(0, 360));
  }
  return rig.finish();
}

}  // namespace arena::art
