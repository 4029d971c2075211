// Clips, poses, the animator, and the checks on models built in code.
#include <halation/animation.hpp>
#include <halation/shapes.hpp>

#include <glm/gtc/quaternion.hpp>

#include "scene/near.hpp"
#include "scene/parts.hpp"
#include "scene/posing.hpp"
#include "support/results.hpp"

namespace halation {
namespace {

using test::failed_with;
using test::near;

glm::quat about_z(float degrees) {
  return glm::angleAxis(glm::radians(degrees), glm::vec3(0, 0, 1));
}

Transform sampled(const Channel& channel, double seconds, Playback playback = Playback::clamp) {
  return sample_clip({.nodes = {{}}}, {.channels = {channel}}, seconds, playback).transforms[0];
}

// Two unit cubes along X, the second on an elbow at x = 1.
Model arm() {
  Primitive body;
  shapes::append(body, shapes::box(glm::vec3(1)), {.transform = {{0.5f, 0, 0}}, .joint = 0});
  shapes::append(body, shapes::box(glm::vec3(1)), {.transform = {{1.5f, 0, 0}}, .joint = 1});
  Model model = make_model(body);
  model.nodes.push_back({.name = "rig:Shoulder"});
  model.nodes.push_back({.name = "rig:Elbow", .parent = 1, .transform = {{1, 0, 0}}});
  model.skins.push_back(make_skin(model, {1, 2}));
  model.nodes[0].skin = 0;
  model.clips = {{"Armature|Bend", {rotation_channel(2, {{0, about_z(0)}, {1, about_z(90)}})}},
                 {"rise", {translation_channel(1, {{0, {0, 0, 0}}, {4, {0, 4, 0}}})}},
                 {"aside", {translation_channel(1, {{0, {8, 0, 0}}})}}};
  return model;
}

TEST(Transform, SurvivesItsMatrixWhenMirroredOrFlattened) {
  for (const glm::vec3 scale :
       {glm::vec3(1, 2, 3), {1, -2, 3}, {-1, -1, -1}, {0, 2, 3}, {2, 0, 1}, {0, 0, 1}, {0, 0, 0}}) {
    const glm::mat4 matrix = Transform{{1, 2, 3}, glm::quat(glm::vec3(0.3f, -1, 2)), scale}.matrix();
    const glm::mat4 again = Transform::from_matrix(matrix).matrix();
    for (int i = 0; i < 4; ++i) EXPECT_TRUE(near(again[i], matrix[i]));
  }
}

TEST(TextureMap, ScalesThenRotatesThenOffsets) {
  const TextureMap map{.offset = {0, 1}, .rotation = glm::radians(90.0f), .scale = {0.5f, 0.25f}};
  EXPECT_TRUE(near(uv_matrix(map) * glm::vec3(1, 1, 1), {0.25f, 0.5f, 1}));
}

TEST(Clip, InterpolatesStepLinearAndCubicKeys) {
  const auto at_a_quarter = [](Interpolation how) {
    return sampled(translation_channel(0, {{1, {0, 0, 0}}, {3, {1, 0, 0}}}, how), 1.5).translation.x;
  };
  EXPECT_EQ(at_a_quarter(Interpolation::step), 0);
  EXPECT_EQ(at_a_quarter(Interpolation::linear), 0.25f);
  EXPECT_EQ(at_a_quarter(Interpolation::cubic), 0.15625f);
}

TEST(Clip, CubicTangentsArePerSecond) {
  // x = t³ from 0 to 2 has slopes 0 and 12.
  const Channel cube{0,
                     NodeProperty::translation,
                     Interpolation::cubic,
                     {0, 2},
                     {9, 0, 0, 0, 0, 0, 0, 0, 0, 12, 0, 0, 8, 0, 0, 9, 0, 0}};
  EXPECT_FLOAT_EQ(sampled(cube, 1.5).translation.x, 3.375f);
  // x = 2t has a slope at both ends.
  Channel line = cube;
  line.values = {0, 0, 0, 0, 0, 0, 2, 0, 0, 2, 0, 0, 4, 0, 0, 0, 0, 0};
  EXPECT_FLOAT_EQ(sampled(line, 0.5).translation.x, 1);
}

TEST(Clip, MadeTangentsKeepMovingAndNeverOvershoot) {
  const Channel channel = translation_channel(
      0, {{0, {0, 0, 0}}, {1, {1, 0, 0}}, {2, {9, 0, 0}}, {3, {9, 0, 0}}}, Interpolation::cubic);
  EXPECT_GT(sampled(channel, 1.01).translation.x, 1.01f);
  for (int i = 0; i < 60; ++i)
    EXPECT_LE(sampled(channel, i * 0.05).translation.x,
              sampled(channel, (i + 1) * 0.05).translation.x + 1e-5f);
}

TEST(Clip, RotatesAtAnEvenRateTheShortWay) {
  const Channel channel{
      0, NodeProperty::rotation, Interpolation::linear, {0, 1}, {0, 0, 0, 1, 0, 0, -std::sqrt(0.75f), -0.5f}};
  EXPECT_TRUE(near(sampled(channel, 0.25).rotation * glm::vec3(1, 0, 0), {std::sqrt(0.75f), 0.5f, 0}));
}

TEST(Clip, LoopsOrHolds) {
  const Channel channel = translation_channel(0, {{0, {0, 0, 0}}, {2, {2, 0, 0}}});
  EXPECT_EQ(sampled(channel, 1e9 + 0.5, Playback::loop).translation.x, 0.5f);
  EXPECT_EQ(sampled(channel, -0.5, Playback::loop).translation.x, 1.5f);
  EXPECT_EQ(sampled(channel, 7).translation.x, 2);
  EXPECT_EQ(sampled(channel, -7).translation.x, 0);
}

TEST(Pose, SkinsAndIgnoresTheMeshNode) {
  Model model = arm();
  model.nodes[0].transform.translation = {50, 0, 0};
  ASSERT_OK(validate(model));
  EXPECT_TRUE(near(posed_bounds(model, rest_pose(model)).max, {2, 0.5f, 0.5f}));
  EXPECT_TRUE(
      near(posed_bounds(model, sample_clip(model, model.clips[0], 1, Playback::clamp)).max, {1.5f, 1, 0.5f}));
}

TEST(Pose, MorphsAndThenPlacesEachInstance) {
  Primitive cube = shapes::box(glm::vec3(2));
  cube.morph_targets = {{}, {.positions = cube.positions}};
  Model model = make_model(cube);
  model.nodes[0].transform.scale = glm::vec3(2);
  model.nodes[0].instances = {{}, {{10, 0, 0}}};
  const Clip swell{
      .channels = {{0, NodeProperty::morph_weights, Interpolation::linear, {0, 1}, {0, 0, 0, 1}}}};
  const Bounds bounds = posed_bounds(model, sample_clip(model, swell, 0.5));
  EXPECT_TRUE(near(bounds.min, {-3, -3, -3}));
  EXPECT_TRUE(near(bounds.max, {23, 3, 3}));
}

TEST(Pose, AnAttachmentTakesTheShearOfAScaledBone) {
  Model model = arm();
  model.nodes[1].transform.scale = {3, 1, 1};
  const Pose pose = sample_clip(model, model.clips[0], 0.5);
  const float half = std::sqrt(0.5f);
  EXPECT_TRUE(near(attachment_matrix(model, pose, 2) * glm::vec4(1, 0, 0, 1), {3 + 3 * half, half, 0}));
  EXPECT_TRUE(attachment_matrix(model, pose, 99) == glm::mat4(1));
}

TEST(Animator, CrossFadesWithoutJumpingWhenInterrupted) {
  Animator animator(std::make_shared<Model>(arm()));
  const auto shoulder = [&] { return animator.pose().transforms[1].translation; };
  ASSERT_OK(animator.play("rise"));
  animator.advance(1);
  ASSERT_OK(animator.play("rise"));
  EXPECT_TRUE(near(shoulder(), {0, 1, 0}));

  ASSERT_OK(animator.play("aside", {.fade_seconds = 2}));
  animator.advance(1);
  EXPECT_TRUE(near(shoulder(), {4, 1, 0}));  // The old clip has gone on to y = 2.

  ASSERT_OK(animator.play("bend", {.fade_seconds = 1, .playback = Playback::clamp}));
  EXPECT_TRUE(near(shoulder(), {4, 1, 0}));
  animator.advance(0.5f);
  EXPECT_TRUE(near(shoulder(), {2, 0.5f, 0}));
  EXPECT_FALSE(animator.finished());
  animator.advance(0.5f);
  EXPECT_TRUE(animator.finished());
  EXPECT_TRUE(failed_with(animator.play(3), {"clip 3", "has 3"}));
}

TEST(Find, ForgivesCaseAndPrefixesAndSuggests) {
  Model model = arm();
  EXPECT_EQ(*find_clip(model, "bend"), 0);
  EXPECT_EQ(*find_node(model, "ELBOW"), 2);
  EXPECT_TRUE(failed_with(find_clip(model, "bent"), {"did you mean \"Bend\"", "Armature|Bend, rise, aside"}));
  model.clips.push_back({"bend"});
  EXPECT_EQ(*find_clip(model, "bend"), 3);

  EXPECT_TRUE(failed_with(find_camera_node(model, "top"), {"no named cameras"}));
  model.cameras.push_back({"Top"});
  model.nodes[2].camera = 0;
  EXPECT_EQ(*find_camera_node(model, "top"), 2);
}

TEST(Validate, NamesThePartThatIsWrong) {
  const auto refuses = [](void (*spoil)(Model&, Primitive&), std::string_view message) {
    Model model = arm();
    spoil(model, model.meshes[0].primitives[0]);
    EXPECT_TRUE(failed_with(validate(model), {message}));
  };
  refuses([](Model&, Primitive& p) { p.indices[0] = 48; }, "mesh 0: primitive 0: an index is 48");
  refuses([](Model&, Primitive& p) { p.uvs.pop_back(); }, "47 uvs for 48 positions");
  refuses([](Model&, Primitive& p) { p.normals.clear(); }, "generate_normals");
  refuses([](Model&, Primitive& p) { p.weights.clear(); }, "joints and weights");
  refuses([](Model&, Primitive& p) { p.joints[0].w = 2; }, "uses joint 2");
  refuses([](Model&, Primitive& p) { p.material = 1; }, "its material is 1");
  refuses([](Model&, Primitive& p) { p.positions[0].x = NAN; }, "not finite");
  refuses([](Model& m, Primitive&) { m.nodes[1].parent = 2; }, "node 1 \"rig:Shoulder\": its parent is 2");
  refuses([](Model& m, Primitive&) { m.nodes[1].mesh = -2; }, "its mesh is -2");
  refuses([](Model& m, Primitive&) { m.skins[0].joints[0] = 3; }, "a joint's node is 3");
  refuses([](Model& m, Primitive&) { m.clips[1].channels[0].values.pop_back(); }, "5 values");
  refuses([](Model& m, Primitive&) { m.clips[1].channels[0].times[0] = 9; }, "out of order");
}

}  // namespace
}  // namespace halation
