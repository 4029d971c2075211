// `halation render`, from the outside.
#include <fmt/core.h>

#include "cli/command.hpp"

namespace halation::test {
namespace {

class Render : public Command {
 protected:
  Render() {
    dir.write("wedge.obj", "v 0 0 0\nv 2 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
  }

  // Few effects keep the shaders few.
  Outcome draw(const std::string& arguments) const {
    return done("render --size 64x48 --look none " + arguments);
  }
};

TEST_F(Render, FramesAModelOverEachKindOfBackground) {
  save("photo.png", flat(10, 10, {0.2f, 0.4f, 0.6f, 1}, png8));
  draw("wedge.obj --background transparent -o clear.png");
  draw("wedge.obj --background '#336699' -o colour.png");
  draw("wedge.obj --background photo.png -o photo-behind.png");
  const Image clear = load("clear.png");
  EXPECT_EQ(clear.width(), 64);
  EXPECT_EQ(code(clear, 0, 0, 3), 0);
  EXPECT_GT(sum(clear, 3), 64 * 48 * 0.15);
  for (const char* name : {"colour.png", "photo-behind.png"})
    EXPECT_NEAR(code(load(name), 0, 0, 2), 0x99, 1) << name;
}

TEST_F(Render, AnyChunkOfATurntableMatchesTheWhole) {
  const std::string turn =
      "wedge.obj --turntable --fps 2 --turn-seconds 3 --set exposure.auto=true --set taa.enabled=true "
      "--set motion_blur.enabled=true --set chain.quality=low ";
  EXPECT_TRUE(mentions(draw(turn + "-o whole.#.png").err, {"6/6"}));
  draw(turn + "--frames 4-5 -o part.#.png");
  EXPECT_EQ(shell("echo part.* whole.[56]*").out, "part.4.png part.5.png whole.5.png\n");
  EXPECT_LT(max_difference(load("part.4.png"), load("whole.4.png")), 1.5 / 255);
  EXPECT_LT(psnr(load("whole.3.png"), load("whole.4.png")), 30);
}

TEST_F(Render, ASceneFileBringsItsLookAndSetChangesIt) {
  dir.write("scene.toml",
            "look = \"none\"\nbackground = [0.18, 0.18, 0.18]\n[[model]]\nfile = \"wedge.obj\"\n");
  done("render scene.toml --size 16x16 --set exposure.ev=1 -o out.exr");
  EXPECT_NEAR(load("out.exr").pixel(0, 0)[0], 0.36, 1e-3);
  EXPECT_TRUE(mentions(done("info scene.toml").out, {"kind: scene", "models: 1"}));
  EXPECT_TRUE(mentions(done("info wedge.obj --json").out, {"\"triangles\": 4", "\"clips\": []"}));
}

TEST_F(Render, RefusalsNameTheirCause) {
  dir.write("out.png", "precious");
  EXPECT_TRUE(refused("render gone.glb -o out.png", 1, {"gone.glb"}));
  EXPECT_TRUE(refused("render wedge.obj --clip walk -o out.png", 1, {"walk"}));
  EXPECT_TRUE(refused("render wedge.obj --camera top -o out.png", 1, {"top"}));
  EXPECT_TRUE(refused("render wedge.obj --env gone.hdr -o out.png", 1, {"gone.hdr"}));
  EXPECT_TRUE(refused("render wedge.obj --background mauvish -o out.png", 1, {"mauvish"}));
  EXPECT_TRUE(refused("render wedge.obj --size 0x10 -o out.png", 2, {"--size"}));
  EXPECT_TRUE(refused("render wedge.obj --time nan -o out.png", 2, {"--time"}));
  EXPECT_TRUE(refused("render wedge.obj --frames 0-9 -o out.png", 2, {"out.####.png"}));
  EXPECT_TRUE(refused("render wedge.obj --device cpu -o out.png", 2, {"--device cpu"}));
  EXPECT_EQ(read_bytes(dir / "out.png"), "precious");
}

TEST_F(Render, TheShowcaseHasBrightLampsDeepShadeAndMoves) {
  done(
      "render --size 96x54 --set tonemap.operator=none --set chain.quality=low --fps 4 --frames 0-1 -o "
      "light.#.exr");
  const Image light = load("light.0.exr");
  ASSERT_TRUE(all_finite(light));
  float darkest = 1e9, brightest = 0;
  for (int i = 0; i < 96 * 54; ++i) {
    darkest = std::min(darkest, light.pixel(i % 96, i / 96)[0]);
    brightest = std::max(brightest, light.pixel(i % 96, i / 96)[0]);
  }
  EXPECT_LT(darkest, 0.05);
  EXPECT_GT(brightest, 3);
  EXPECT_GT(max_difference(light, load("light.1.exr")), 0.1);
}

TEST_F(Render, ACharacterHasOneOutlineFromFbxAndGlbAtEachMomentOfAClip) {
  SKIP_WITHOUT_SAMPLES();
  const auto outline = [&](const char* extension, double time) {
    draw(fmt::format("'{}.{}' --clip walk --time {} --background transparent -o posed.png",
                     sample("models/characters/kenney/character-male-a"), extension, time));
    const Image posed = load("posed.png");
    return painted(64, 48, [&](int x, int y) { return Pixel{float(code(posed, x, y, 3) == 255)}; });
  };
  const Image fbx = outline("fbx", 0.4), glb = outline("glb", 0.4);
  EXPECT_GT(psnr(fbx, glb), 30);
  EXPECT_LT(psnr(glb, outline("glb", 0.15)), 25);
}

}  // namespace
}  // namespace halation::test
