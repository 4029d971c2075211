// Scene files as version 1 stored them.
#include <halation/io/scene.hpp>

#include <glm/gtc/quaternion.hpp>

#include "compat/released.hpp"
#include "scene/near.hpp"
#include "support/results.hpp"

namespace halation::test {
namespace {

class SceneV1 : public testing::Test {
 protected:
  const Shot shot = io::read_scene(released("scene.toml"), [](const Warning& warning) {
                      ADD_FAILURE() << warning.message;
                    }).value();
  const Scene& scene = shot.scene;
};

TEST_F(SceneV1, ModelsKeepEveryKey) {
  ASSERT_EQ(scene.instances.size(), 5u);
  const Instance &puppet = scene.instances[0], &ball = scene.instances[1];
  EXPECT_EQ(puppet.model->name, "puppet");
  EXPECT_TRUE(near(puppet.transform.matrix() * glm::vec4(1, 1, 1, 1), {1 + 4, 2 + 3, 3 - 2}));
  EXPECT_EQ(puppet.tint, glm::vec4(0.9f, 0.8f, 0.7f, 0.75f));
  EXPECT_TRUE(near(puppet.emission, {1, 0, 0}));
  EXPECT_TRUE(puppet.toon.ramp);
  EXPECT_EQ(puppet.toon.rim, glm::vec3(0.5f, 0.25f, 0));
  EXPECT_EQ(puppet.outline, true);
  EXPECT_FALSE(puppet.visible || puppet.casts_shadows || puppet.uses_own_lights);

  ASSERT_EQ(shot.tracks.size(), 1u);
  const ClipTrack& track = shot.tracks[0];
  EXPECT_EQ(std::tie(track.instance, track.clip, track.offset, track.speed, track.playback),
            std::tuple(0, 0, 0.5, 2.0, Playback::clamp));

  EXPECT_EQ(ball.model->materials[0].metallic, 0.25f);
  EXPECT_EQ(ball.model->materials[0].roughness, 0.75f);
  ASSERT_TRUE(ball.attachment);
  EXPECT_EQ(ball.attachment->instance, 0);
  EXPECT_EQ(puppet.model->nodes.at(ball.attachment->node).name, "hand");

  const Shading shadings[] = {Shading::toon, Shading::physical, Shading::unlit, Shading::inherit,
                              Shading::inherit};
  for (int i = 0; i < 5; ++i) EXPECT_EQ(scene.instances[i].shading, shadings[i]) << i;
  for (int i = 1; i < 5; ++i)
    EXPECT_TRUE(near(posed_bounds(*scene.instances[i].model, {}).size(), {1, i == 2 ? 0 : 1, 1})) << i;
}

TEST_F(SceneV1, LightsKeepEveryKey) {
  const LightType types[] = {LightType::spot, LightType::hemisphere, LightType::directional, LightType::point,
                             LightType::ambient};
  ASSERT_EQ(scene.lights.size(), std::size(types));
  for (std::size_t i = 0; i < std::size(types); ++i) EXPECT_EQ(scene.lights[i].type, types[i]);
  const Light& key = scene.lights[0];
  EXPECT_EQ(key.name, "key");
  EXPECT_EQ(key.color, glm::vec3(1, 0.5f, 0.25f));
  EXPECT_EQ(key.position, glm::vec3(0, 4, 0));
  EXPECT_TRUE(near(key.axis(), {0, -0.8f, 0.6f}));
  EXPECT_EQ(std::pair(key.intensity, key.range), std::pair(20.0f, 12.0f));
  EXPECT_FLOAT_EQ(key.inner_cone_angle, glm::radians(15.0f));
  EXPECT_FLOAT_EQ(key.outer_cone_angle, glm::radians(30.0f));
  EXPECT_FALSE(key.casts_shadows);
  EXPECT_EQ(scene.lights[1].direction, glm::vec3(1, 0, 0));
  EXPECT_EQ(scene.lights[1].ground_color, glm::vec3(0.1f, 0.2f, 0.3f));
}

TEST_F(SceneV1, SurroundingsKeepEveryKey) {
  const Environment& environment = scene.environment;
  EXPECT_TRUE(environment.panorama && environment.faces[0] && environment.faces[5]);
  EXPECT_EQ(environment.intensity, 0.5f);
  EXPECT_FLOAT_EQ(environment.rotation, glm::radians(180.0f));
  const Sky sky{.zenith = {0.1f, 0.2f, 0.3f},
                .horizon = {0.4f, 0.5f, 0.6f},
                .ground = {0.7f, 0.8f, 0.9f},
                .sun_direction = {0, 1, 0},
                .sun_color = {1, 0.9f, 0.8f},
                .sun_intensity = 5,
                .haze = 0.25f,
                .clouds = 0.75f,
                .softboxes = 0.5f};
  EXPECT_EQ(environment.sky, sky);
  EXPECT_EQ(scene.background.kind, Background::Kind::color);
  EXPECT_EQ(scene.background.color, glm::vec3(0.1f, 0.2f, 0.3f));
  EXPECT_EQ(scene.background.blur, 0.25f);
  EXPECT_EQ(std::tie(scene.ground.enabled, scene.ground.height, scene.ground.opacity),
            std::tuple(false, -1.0f, 0.5f));
  EXPECT_EQ(std::tie(scene.fog.density, scene.fog.height, scene.fog.falloff), std::tuple(0.01f, 2.0f, 0.5f));
  EXPECT_EQ(scene.fog.color, glm::vec3(0.3f, 0.2f, 0.1f));
  EXPECT_EQ(shot.look.dof.blades, 6);
}

void expect_camera(const Camera& read, const Camera& expected) {
  const auto exact = [](const Camera& c) {
    return std::tie(c.position, c.target, c.up, c.projection, c.height, c.z_near, c.z_far, c.focus_distance);
  };
  EXPECT_TRUE(exact(read) == exact(expected));
  EXPECT_FLOAT_EQ(read.vertical_fov.value_or(0), *expected.vertical_fov);
}

TEST_F(SceneV1, CamerasKeepEveryKey) {
  ASSERT_TRUE(shot.camera_node && scene.camera && shot.camera_keys.size() == 2);
  EXPECT_EQ(scene.instances[0].model->nodes.at(shot.camera_node->node).name, "eye");
  EXPECT_FLOAT_EQ(shot.framing.azimuth, glm::radians(90.0f));
  EXPECT_FLOAT_EQ(shot.framing.elevation, glm::radians(45.0f));
  EXPECT_EQ(shot.framing.margin, 0.25f);
  const Camera placed{{0, 1, 6}, {0, 1, 0}, {0, 1, 1}, Projection::orthographic, glm::radians(60.0f), 5,
                      0.5f,      50.0f,     7.0f};
  expect_camera(*scene.camera, placed);
  expect_camera(shot.camera_keys[0].camera, placed);
  expect_camera(
      shot.camera_keys[1].camera,
      {{3, 2, 3}, {1, 1, 1}, {1, 1, 0}, Projection::orthographic, glm::radians(30.0f), 4, 0.5f, 50.0f, 2.0f});
  EXPECT_EQ(shot.camera_keys[1].time, 3);
}

TEST_F(SceneV1, ALookMayBeATableAndABackgroundAnImage) {
  const Shot other = io::read_scene(released("scene-with-look.toml")).value();
  EXPECT_TRUE(other.look.toon.enabled);
  EXPECT_EQ(other.look.exposure.ev, 1);
  EXPECT_TRUE(other.scene.background.kind == Background::Kind::image && other.scene.background.image);
  EXPECT_EQ(other.scene.environment.sky, Sky::noon());
}

}  // namespace
}  // namespace halation::test
