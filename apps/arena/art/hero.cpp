// Pip, the hero: a small knight with a large head, and a set of clips for each weapon.
#include "art/rig.hpp"

namespace arena::art {
namespace {

using namespace halation::shapes;

enum Bone {
  root,
  body,
  head,
  eyes,
  plume,
  cape,
  left_arm,
  left_hand,
  right_arm,
  right_hand,
  left_leg,
  right_leg
};

constexpr std::uint32_t skin = 0xffd7b0, steel = 0xcfdcec, gold = 0xffc53d, tunic = 0x2f7de0, red = 0xe8403f,
                        leather = 0x7a4a2e, hair = 0xe8862e;

void add_bones(Rig& rig) {
  rig.bone("root", Rig::no_bone, {0, 0, 0});
  rig.bone("body", root, {0, 0.36f, 0});
  rig.bone("head", body, {0, 0.84f, 0});
  rig.bone("eyes", head, {0, 1.13f, 0.36f});
  rig.bone("plume", head, {0, 1.62f, -0.05f});
  rig.bone("cape", body, {0, 0.8f, -0.17f});
  rig.bone("left_arm", body, {0.25f, 0.73f, 0});
  rig.bone("left_hand", left_arm, {0.25f, 0.38f, 0});
  rig.bone("right_arm", body, {-0.25f, 0.73f, 0});
  rig.bone("right_hand", right_arm, {-0.25f, 0.38f, 0});
  rig.bone("left_leg", root, {0.12f, 0.36f, 0});
  rig.bone("right_leg", root, {-0.12f, 0.36f, 0});
}

void add_head(Rig& rig) {
  rig.add({ball({0.42f, 0.37f, 0.39f}, 20), skin, {0, 1.17f, 0}}, head);
  rig.eyes(eyes, {0.155f, 1.13f, 0.353f}, 0.088f, 22);
  rig.pair({ball({0.06f, 0.035f, 0.015f}, 8), 0xff9d8f, {0.26f, 1.03f, 0.268f}, {20, 42, 0}}, head);
  rig.add({ball({0.055f, 0.032f, 0.015f}, 8), 0x9c3a3a, {0, 1.0f, 0.343f}, {26, 0, 0}}, head);
  rig.add({ball({0.07f, 0.026f, 0.022f}, 8), skin, {0, 1.026f, 0.352f}, {22, 0, 0}},
          head);  // Bends the mouth into a smile.
  rig.add({ball({0.12f, 0.085f, 0.07f}, 8), hair, {0.02f, 1.33f, 0.33f}, {-20, 0, -25}}, head);
  rig.pair({ball({0.12f, 0.07f, 0.07f}, 8), hair, {0.2f, 1.31f, 0.28f}, {-15, 32, -30}}, head);
  // The helmet is tipped back, to leave the face open.
  const vec3 centre(0, 1.22f, -0.03f), tilt(-24, 0, 0);
  rig.add(
      {lathe({{0.46f, 0}, {0.45f, 0.12f}, {0.39f, 0.25f}, {0.28f, 0.36f}, {0.14f, 0.42f}, {0, 0.44f}}, 20),
       steel, centre, tilt},
      head);
  rig.add({torus(0.46f, 0.04f, 20, 5), gold, centre, tilt}, head);
  rig.pair({ball({0.06f, 0.12f, 0.12f}, 8), gold, {0.45f, 1.2f, -0.03f}}, head);
  for (const float feather : {0.0f, 1.0f})
    rig.pair({ball({0.025f, 0.2f - 0.04f * feather, 0.07f}, 6),
              0xffffff,
              {0.52f, 1.38f - 0.09f * feather, -0.1f - 0.08f * feather},
              {-22 - 36 * feather, 0, -14}},
             head);
  rig.add({ball({0.09f, 0.16f, 0.13f}, 8), red, {0, 1.74f, -0.1f}, {-20, 0, 0}}, plume);
  rig.add({ball({0.11f, 0.13f, 0.26f}, 8), red, {0, 1.78f, -0.33f}, {-22, 0, 0}}, plume);
}

void add_body(Rig& rig) {
  rig.add({lathe({{0, 0.3f}, {0.28f, 0.3f}, {0.23f, 0.48f}, {0.22f, 0.68f}, {0.13f, 0.86f}}, 12), tunic},
          body);
  rig.add({cylinder(0.245f, 0.07f, 12), leather, {0, 0.48f, 0}}, body);
  rig.add({ball({0.065f, 0.06f, 0.03f}, 6), gold, {0, 0.48f, 0.245f}}, body);
  rig.add({torus(0.17f, 0.07f, 10, 5), red, {0, 0.81f, 0}}, body);
  rig.add({lathe({{0, -0.52f}, {0.32f, -0.58f}, {0.27f, -0.3f}, {0.16f, 0}}, 10),
           red,
           {0, 0.8f, -0.2f},
           {10, 0, 0},
           {1, 1, 0.25f}},
          cape);
  rig.pair({ball({0.115f, 0.09f, 0.115f}, 8), steel, {0.27f, 0.73f, 0}}, left_arm, right_arm);
  rig.pair({capsule(0.065f, 0.34f, 6), tunic, {0.25f, 0.57f, 0}}, left_arm, right_arm);
  rig.pair({ball(vec3(0.09f), 8), leather, {0.25f, 0.38f, 0}}, left_hand, right_hand);
  rig.pair({capsule(0.075f, 0.3f, 6), 0xf3e9d2, {0.12f, 0.24f, 0}}, left_leg, right_leg);
  rig.pair({ball({0.105f, 0.095f, 0.16f}, 8), leather, {0.12f, 0.085f, 0.04f}}, left_leg, right_leg);
}

Stance legs(float left, float right, float spread = 4) {
  return {{left_leg, {left, 0, spread}}, {right_leg, {right, 0, -spread}}};
}

// The cape and plume trail behind whatever the body does.
Stance trail(float degrees, float sideways = 0) {
  return {{cape, {degrees, 0, sideways}}, {plume, {degrees * 0.4f - 8, 0, sideways * 0.7f}}};
}

// The head turns back, so that the eyes stay on the enemy. It is so large that a full squash would be too
// much.
Stance torso(float lean, float twist, float stretch = 1, float lift = 0) {
  return {{root, {}, {0, lift, 0}, glm::mix(1.0f, stretch, 0.6f)},
          {body, {lean, twist, 0}},
          {head, {-lean * 0.6f, -twist * 0.65f, 0}}};
}

// A raised arm has to clear the helmet.
float spread(float raise) {
  return 12 + 38 * ramp(110, 170, raise);
}

// `raise` 90 points the arm ahead. `wrist` 90 lays a blade along the arm.
Stance right(float raise, float sweep, float wrist) {
  return {{right_arm, {-raise, sweep, -spread(raise)}}, {right_hand, {wrist, 0, 0}}};
}
Stance left(float raise, float sweep, float wrist) {
  return {{left_arm, {-raise, sweep, spread(raise)}}, {left_hand, {wrist, 0, 0}}};
}

const Stance blink{{eyes, {}, {}, 0.12f}};
const Stance lunge = legs(-42, 38), other_lunge = legs(38, -42), tuck = legs(-50, -15);

// How a weapon is held.
struct Grip {
  Stance ready, carry, guard;
};

void add_run(Rig& rig, const std::string& set, const Grip& grip) {
  const auto stride = [&](float side) {
    return grip.carry + torso(16, 16 * side, 1.06f, 0.11f) + legs(58 * side, -58 * side) +
           trail(48, 12 * side);
  };
  const Stance pass = grip.carry + torso(20, 0, 0.92f) + legs(0, 0) + trail(72);
  rig.clip(set + "run",
           {{0, stride(1)}, {0.115f, pass}, {0.23f, stride(-1)}, {0.345f, pass}, {0.46f, stride(1)}});
}

void add_falls(Rig& rig, const std::string& set, const Grip& grip) {
  const Stance flung = right(130, -60, 20) + left(130, 60, 0) + blink;
  const auto tipped = [&](float degrees, float lift, float stretch = 1) {
    return flung + legs(-35, -10, 18) +
           Stance{{root, {-degrees, 0, 0}, {0, lift, 0.4f * degrees / 90}, stretch}};
  };
  rig.clip(set + "hurt",
           {{0, grip.ready}, {0.06f, flung + torso(-28, 12, 0.86f) + trail(-10)}, {0.3f, grip.ready}});
  rig.clip(set + "knockback", {{0, tipped(15, 0.1f)},
                               {0.16f, tipped(60, 0.75f, 1.1f)},
                               {0.34f, tipped(85, 0.25f, 0.88f)},
                               {0.44f, tipped(78, 0.36f)},
                               {0.56f, tipped(82, 0.26f)},
                               {0.76f, grip.ready + torso(28, 0, 0.82f) + trail(50)},
                               {0.9f, grip.ready}});
  rig.clip(set + "death",
           {{0, tipped(10, 0)},
            {0.35f, tipped(40, 0.7f, 1.1f)},
            {0.7f, tipped(84, 0.24f, 0.88f)},
            {0.88f, tipped(76, 0.36f)},
            {1.1f, tipped(82, 0.25f) + legs(0, 0, 22) + right(10, -60, 80) + left(10, 60, 0)}});
}

void add_common_clips(Rig& rig, Weapon weapon, const Grip& grip) {
  const std::string set = std::string(weapon_names[weapon]) + ".";
  const Stance out = grip.ready + legs(-6, 8, 7) + torso(3, -8, 0.975f) + trail(6, -5);
  const Stance in = grip.ready + legs(-6, 8, 7) + torso(-2, -4, 1.03f) + trail(20, 6);
  rig.clip(set + "idle",
           {{0, out}, {0.7f, in}, {1.4f, out}, {1.95f, in}, {2.02f, in + blink}, {2.12f, in}, {2.8f, out}});
  add_run(rig, set, grip);
  add_falls(rig, set, grip);

  const Stance braced = grip.guard + legs(-25, 25, 10);
  rig.clip(set + "guard", {{0, braced + torso(12, -10, 0.9f)},
                           {0.4f, braced + torso(14, -10, 0.87f) + trail(12)},
                           {0.8f, braced + torso(12, -10, 0.9f)}});
  rig.clip(set + "guarded_hit", {{0, braced + torso(-16, -10, 0.78f) + blink},
                                 {0.22f, braced + torso(12, -10, 0.9f) + trail(25)}});

  const Stance aloft = right(105, -62, 35) + left(weapon == Weapon::bow ? 105 : 60, 62, 0);
  const Stance crouch = grip.ready + torso(24, 0, 0.76f) + legs(-10, 10, 18);
  const Stance spring = aloft + torso(-12, 0, 1.16f, 0.4f) + tuck + trail(-5);
  rig.clip(set + "change", {{0, crouch}, {0.16f, spring}, {0.35f, out}});
  rig.clip(set + "victory", {{0, crouch},
                             {0.22f, spring + blink},
                             {0.44f, aloft + torso(6, 0, 0.88f) + trail(30)},
                             {0.6f, aloft + torso(-8, 10, 1.04f) + trail(20, 10)},
                             {1.1f, aloft + torso(-6, 6) + trail(28, -8)},
                             {1.3f, crouch}});

  const Stance soar = right(120, -75, 40) + left(120, 75, 0) + legs(-45, 35);
  rig.clip(set + "leap", {{0, crouch},
                          {0.15f, soar + torso(20, 0, 1.2f) + trail(10)},
                          {0.8f, soar + torso(35, 0) + trail(115)}});
  rig.clip(set + "land", {{0, soar + torso(5, 0, 1.15f) + trail(140)},
                          {0.58f, soar + torso(0, 0, 1.25f) + trail(150)},
                          {0.68f, crouch + torso(35, 0, 0.6f) + trail(90) + blink},
                          {0.95f, crouch + trail(10)},
                          {1.15f, in + torso(-8, 0, 1.1f)},
                          {1.4f, out}});
}

// Wound up by the start of the strike, whipped through it, and held just past its end.
void add_strike(Rig& rig, const std::string& name, const Stance& ready, const Stance& wound,
                const Stance& middle, const Stance& end) {
  rig.clip(name, {{0, ready},
                  {0.8f, wound},
                  {1, wound},
                  {1.35f, middle},
                  {1.8f, end},
                  {2.45f, end + trail(15)},
                  {3, ready}});
}

// `off_hand` is what the left arm does meanwhile.
void add_blade_combo(Rig& rig, const std::string& set, const Stance& ready, const Stance& off_hand) {
  const auto cut = [&](float twist, float sweep, float wrist, float stretch, const Stance& feet) {
    return off_hand + torso(12, twist, stretch) + right(84, sweep, wrist) + feet + trail(50, twist * -0.5f);
  };
  add_strike(rig, set + "hit1", ready, cut(-55, -70, 40, 0.88f, legs(10, -10)),
             cut(0, -5, 85, 1.08f, other_lunge), cut(52, 45, 95, 0.95f, other_lunge));
  add_strike(rig, set + "hit2", ready, cut(58, 55, 50, 0.88f, other_lunge), cut(5, 0, 85, 1.08f, lunge),
             cut(-52, -60, 95, 0.95f, lunge));
  add_strike(rig, set + "hit3", ready, off_hand + torso(-28, -15, 1.16f, 0.55f) + right(175, -25, 20) + tuck,
             off_hand + torso(10, 10, 1.05f, 0.25f) + right(125, 5, 75) + tuck + trail(80),
             off_hand + torso(38, 20, 0.8f) + right(95, 0, 95) + other_lunge + trail(100));
}

void add_whirl(Rig& rig, const Stance& ready) {
  const Stance coiled = torso(20, -85, 0.76f) + right(75, -70, 60) + left(70, -40, 0) + legs(-25, 25, 16);
  std::vector<Key> keys{{0, ready}, {0.6f, coiled}, {1, coiled + blink}};
  for (int quarter = 1; quarter <= 8; ++quarter)
    keys.push_back(
        {1 + float(quarter) / 8, right(88, -85, 90) + left(88, 85, 0) + trail(85, -30) +
                                     Stance{{root, {0, 90 * float(quarter), 0}, {0, 0.2f, 0}, 1.06f}}});
  keys.push_back({2.35f, torso(18, 55, 0.84f) + right(75, 30, 90) + lunge + trail(40, 40)});
  keys.push_back({3, ready});
  rig.clip("sword.skill", keys);
}

void add_quake(Rig& rig, const Stance& ready) {
  const Stance raised = right(178, -15, 10) + left(170, -10, 0),
               driven = right(95, 15, 100) + left(95, -30, 0);
  rig.clip("greatsword.skill", {{0, ready},
                                {0.4f, ready + torso(28, -30, 0.68f) + blink},
                                {0.85f, raised + torso(-35, 0, 1.22f, 1.5f) + tuck},
                                {1.1f, raised + torso(-42, 0, 1, 1.7f) + tuck + trail(60)},
                                {1.5f, driven + torso(42, 0, 0.66f) + lunge + trail(130)},
                                {2.5f, driven + torso(36, 0, 0.85f) + lunge},
                                {3, ready}});
}

void add_archery(Rig& rig, const Stance& ready) {
  const auto aimed = [](float stretch, float lift) {
    return torso(-4, -62, stretch, lift) + left(92, 52, 0) + legs(-20, 22, 8);
  };
  const Stance drawn = right(100, 60, 0), loosed = right(105, -70, 0);
  const auto shot = [&](const char* name, float crouch, float hop) {
    add_strike(rig, name, ready, aimed(crouch, 0) + drawn, aimed(1.1f, hop) + loosed + tuck + trail(-8),
               aimed(0.95f, 0) + loosed + trail(35));
  };
  shot("bow.hit1", 0.93f, 0.06f);
  shot("bow.hit2", 0.88f, 0.12f);
  shot("bow.hit3", 0.8f, 0.45f);
  shot("bow.skill", 0.7f, 1);
}

}  // namespace

ModelPtr hero() {
  Rig rig;
  add_bones(rig);
  add_head(rig);
  add_body(rig);

  const Stance shield = left(50, 40, -35), both_hands = left(60, -35, 0);
  const Grip sword{right(35, -40, -10) + shield, right(-35, 20, 150) + shield,
                   right(25, -45, 0) + left(100, -22, 8)};
  const Grip greatsword{right(62, -42, -32) + left(25, 30, 0), right(75, -50, -45) + left(-30, -20, 0),
                        right(80, 42, -5) + both_hands};
  const Grip bow{right(15, -50, 0) + left(55, 35, -15), right(-35, 20, 0) + left(45, 40, 0),
                 right(95, 35, 0) + left(98, -25, 0)};
  add_common_clips(rig, Weapon::sword, sword);
  add_common_clips(rig, Weapon::greatsword, greatsword);
  add_common_clips(rig, Weapon::bow, bow);
  add_blade_combo(rig, "sword.", sword.ready, shield);
  add_blade_combo(rig, "greatsword.", greatsword.ready, left(88, -50, 0));
  add_whirl(rig, sword.ready);
  add_quake(rig, greatsword.ready);
  add_archery(rig, bow.ready);
  return rig.finish();
}

}  // namespace arena::art
