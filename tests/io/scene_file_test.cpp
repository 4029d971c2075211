// Scene files, and the shots that they become.
#include <halation/io/image.hpp>
#include <halation/io/scene.hpp>

#include <glm/geometric.hpp>

#include "support/files.hpp"
#include "support/pictures.hpp"
#include "support/results.hpp"

namespace halation {
namespace {
using namespace test;

class SceneFile : public testing::Test {
 protected:
  Result<Shot> read(std::string_view text) const {
    return io::read_scene(dir.write("scenes/scene.toml", text));
  }

  TempDir dir;
};

// One triangle on the node "hand", which the clip "raise" lifts by 2 m in 2 s, and a camera.
constexpr std::string_view arm_gltf = R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 1]}],
  "nodes": [{"name": "hand", "mesh": 0}, {"name": "eye", "camera": 0, "translation": [0, 0, 7]}],
  "cameras": [{"type": "perspective", "perspective": {"yfov": 0.5, "znear": 0.1}}],
  "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
  "animations": [{"name": "raise", "samplers": [{"input": 1, "output": 2}],
                  "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}],
  "buffers": [{"uri": "arm.bin", "byteLength": 68}], "bufferViews": [{"buffer": 0, "byteLength": 68}],
  "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 2, "type": "SCALAR"},
                {"bufferView": 0, "byteOffset": 44, "componentType": 5126, "count": 2, "type": "VEC3"}]})";

void write_arm(const TempDir& dir) {
  constexpr float numbers[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 2, 0};
  dir.write("models/arm.bin", {reinterpret_cast<const char*>(numbers), sizeof numbers});
  dir.write("models/arm.gltf", arm_gltf);
}

TEST_F(SceneFile, AnAttachedShapeFollowsAClipsBone) {
  write_arm(dir);
  const auto shot = read(R"(
    [[model]]
    name = "arm"
    file = "../models/arm.gltf"
    position = [10, 0, 0]
    rotation = [0, 90, 0]
    scale = 2
    clip = "raise"
    speed = 0.5
    loop = false
    [[model]]
    shape = "box"
    attach_to = "arm"
    bone = "hand"
    position = [1, 0, 0]
    [[model]]
    file = '..\models\arm.gltf'
    [camera]
    name = "eye")");
  ASSERT_OK(shot);
  EXPECT_EQ(shot->duration(), 4);
  EXPECT_EQ(shot->scene.instances[0].model, shot->scene.instances[2].model);
  for (const auto& [seconds, height] : {std::pair{1.0, 1.0f}, {9.0, 4.0f}}) {
    const Scene scene = shot->at(seconds).value();
    EXPECT_LT(glm::distance(glm::vec3(instance_matrix(scene, 1)[3]), {10, height, -2}), 1e-4);
    EXPECT_LT(glm::distance(scene.camera.value_or(Camera{}).position, {24, 0, 0}), 1e-4);
  }
  EXPECT_GT(shot->bounds().max.y, 5.5f);
}

TEST_F(SceneFile, GivesStyleLightsSurroundingsAndALook) {
  dir.write("scenes/keep", "");
  ASSERT_OK(io::write_image(dir / "scenes/sky.hdr", grey(8, 4, 2)));
  const auto shot = read(R"(
    version = 1
    background = "#808080"
    [look]
    base = "classic"
    exposure.ev = 1
    [environment]
    file = "sky.hdr"
    rotation = 180
    [[model]]
    shape = "sphere"
    tint = [1, 0.5, 0]
    opacity = .5
    shading = "toon"
    outline = True
    ramp = "sky.hdr"
    [[light]]
    type = "spot"
    position = [0, 3, 0]
    target = [0, 0, 0]
    outer_angle = 30
    color = "red"
    [ground]
    height = -1
    [fog]
    density = 0.1)");
  ASSERT_OK(shot);
  const Scene& scene = shot->scene;
  EXPECT_NEAR(scene.background.color.g, 0.2159, 1e-4);
  EXPECT_EQ(shot->look.tonemap.op, ToneMapper::exponential);
  EXPECT_EQ(shot->look.exposure.ev, 1);
  EXPECT_EQ(scene.environment.panorama->width(), 8);
  EXPECT_NEAR(scene.environment.rotation, 3.14159, 1e-4);
  EXPECT_EQ(scene.instances[0].tint, glm::vec4(1, 0.5f, 0, 0.5f));
  EXPECT_EQ(scene.instances[0].shading, Shading::toon);
  EXPECT_EQ(scene.instances[0].outline, true);
  EXPECT_TRUE(scene.instances[0].toon.ramp);
  EXPECT_EQ(scene.lights[0].axis(), glm::vec3(0, -1, 0));
  EXPECT_EQ(scene.lights[0].color, glm::vec3(1, 0, 0));
  EXPECT_NEAR(scene.lights[0].outer_cone_angle, 0.5236, 1e-4);
  EXPECT_EQ(scene.ground.height, -1);
  EXPECT_EQ(scene.fog.density, 0.1f);
}

TEST_F(SceneFile, TheCameraEasesThroughItsKeysAndRestsAtTheEnds) {
  const auto shot = read(
      "[[camera.key]]\ntime = 1\nposition = [0, 0, 4]\nfov = 20\n[[camera.key]]\ntime = 3\nposition = [8, 0, "
      "4]\nfov = 40");
  ASSERT_OK(shot);
  const auto camera = [&](double seconds) { return shot->at(seconds)->camera.value_or(Camera{}); };
  EXPECT_EQ(camera(0).position.x, 0);
  EXPECT_NEAR(camera(1.5).position.x, 8 * 0.15625, 1e-4);
  EXPECT_NEAR(camera(2).vertical_fov.value_or(0), 0.5236, 1e-4);
  EXPECT_EQ(camera(50).position.x, 8);
}

TEST_F(SceneFile, ErrorsGiveTheLineAndKey) {
  write_arm(dir);
  const std::string arm = "[[model]]\nfile = '../models/arm.gltf'\n";
  EXPECT_TRUE(failed_with(read("[[modle]]"), {"scene.toml:1", "did you mean model"}));
  EXPECT_TRUE(failed_with(read(arm + "postion = 1"), {"scene.toml:3", "did you mean position"}));
  EXPECT_TRUE(failed_with(read(arm + "position = [1, 2]"), {"scene.toml:3", "three numbers"}));
  EXPECT_TRUE(failed_with(read(arm + "clip = 'wave'"), {"scene.toml:3", "wave", "raise"}));
  EXPECT_TRUE(failed_with(read(arm + "attach_to = 'nobody'"), {"scene.toml:3", "nobody"}));
  EXPECT_TRUE(failed_with(read("[[model]]\nfile = 'gone.glb'"), {"scene.toml:2", "gone.glb"}));
  EXPECT_TRUE(failed_with(read("[[light]]\ntype = 'sun'"), {"scene.toml:2", "directional"}));
  EXPECT_TRUE(failed_with(read("[camera]\nfov = 30"), {"scene.toml:2", "camera.position"}));
  EXPECT_TRUE(failed_with(read("[look]\nbloom.intensty = 1"), {"scene.toml:2", "bloom.intensity"}));
  EXPECT_TRUE(failed_with(read("background = 'teal-ish'"), {"scene.toml:1", "teal-ish", "transparent"}));
  EXPECT_TRUE(failed_with(read("version = 3"), {"version 3"}));
}

TEST_F(SceneFile, ALineUpStandsModelsApartOnOneFloor) {
  const auto shot = read("[[model]]\nshape = 'box'\n[[model]]\nshape = 'plane'");
  ASSERT_OK(shot);
  const Bounds bounds = line_up({shot->scene.instances[0].model, shot->scene.instances[1].model}).bounds();
  EXPECT_NEAR(bounds.size().x, 2.15, 1e-5);
  EXPECT_NEAR(bounds.size().y, 1, 1e-5);
}

}  // namespace
}  // namespace halation
