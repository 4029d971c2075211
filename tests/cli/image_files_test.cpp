// What `halation post` keeps of a file, and what it finds in one.
#include <fmt/core.h>

#include "cli/footage.hpp"

namespace halation::test {
namespace {

class ImageFiles : public Command {
 protected:
  io::StoredFrame passes_of(std::map<std::string, float> channels, io::ReadFrameOptions options = {}) {
    channels.insert({{"R", 1}, {"G", 1}, {"B", 1}});
    options.find_depth = options.find_motion = true;
    options.on_warning = [this](const Warning& warning) { warned += warning.message; };
    return io::read_frame(dir.write("passes.exr", flat_exr(channels)), options).value();
  }

  std::string warned;
};

TEST_F(ImageFiles, ExrToExrKeepsMetadataAndOverscanInEveryCompression) {
  const std::string long_name = "a/studio/attribute/with/a/long/name";
  const io::ImageMetadata metadata{
      2, {24000, 1001}, "01:02:03;04", {-2, -3, 20, 40}, {1, 0, 16, 16}, {text_attribute(long_name, "sq10")}};
  ASSERT_OK(io::write_image(dir / "in.exr",
                            painted(20, 40,
                                    [](int x, int y) {
                                      return Pixel{float(x), float(y), 0, 1};
                                    }),
                            {.metadata = metadata}));
  save("z.pfm", grey(16, 16, 5));
  for (const auto& [option, name] :
       {std::pair{"zip", "ZIP"}, {"PIZ", "PIZ"}, {"none", "none"}, {"dwab", "DWAB"}}) {
    done(fmt::format("post in.exr --look none --depth z.pfm --compression {} -o out.exr", option));
    const io::StoredFrame out = io::read_frame(dir / "out.exr", {.overscan = true}).value();
    EXPECT_TRUE(has_pixel(out.color, 19, 39, {19, 39}, name[0] == 'D' ? 1 : 0));
    EXPECT_TRUE(out.metadata.data_window.x == -2 && out.metadata.data_window.y == -3 &&
                out.metadata.display_window.x == 1);
    EXPECT_TRUE(mentions(done("info out.exr").out,
                         {name, "width: 16", "pixel_aspect: 2", "fps: 23.976", "timecode: 01:02:03;04"}));
    EXPECT_TRUE(mentions(read_bytes(dir / "out.exr"), {long_name, "sq10"}));
  }
  done("post in.exr --look none -o out.pfm");
  EXPECT_TRUE(has_pixel(load("out.pfm"), 0, 0, {3, 3}, 0));
  EXPECT_TRUE(mentions(done("post in.exr --size 8x8 -o out.exr").err, {"overscan"}));
}

TEST_F(ImageFiles, OtherLayersAreKeptOnRequest) {
  dir.write(
      "in.exr",
      flat_exr({{"L.Combined.R", 1}, {"L.Combined.G", 2}, {"L.Combined.B", 3}, {"L.Depth.Z", 12.3456f}}));
  done("post in.exr --look none --set exposure.ev=1 --keep-layers -o out.exr");
  const io::StoredFrame out =
      io::read_frame(dir / "out.exr", {.layer = "L.Combined", .find_depth = true}).value();
  EXPECT_TRUE(has_pixel(out.color, 3, 3, {2, 4, 6}, 0));
  EXPECT_TRUE(has_pixel(out.depth, 3, 3, {12.3456f}, 0));
  EXPECT_TRUE(refused("post in.exr --keep-layers -o out.png", 2, {"--keep-layers", ".exr"}));
  EXPECT_TRUE(refused("post in.exr --keep-layers --size 2x2 -o out.exr", 2, {"--keep-layers", "--size"}));

  ASSERT_OK(io::write_image(dir / "extra.exr", grey(4, 4, 1),
                            {.channels = {{"Z", flat(4, 4, {7}, {.channels = 1})}}}));
  EXPECT_TRUE(has_pixel(io::read_frame(dir / "extra.exr", {.find_depth = true})->depth, 1, 1, {7}, 0));
  SKIP_WITHOUT_SAMPLES();
  done(fmt::format("post '{}' --look none --keep-layers -o parts.exr", sample("exr/multipart.0001.exr")));
  EXPECT_EQ(io::inspect_image(dir / "parts.exr")->layers,
            io::inspect_image(sample("exr/multipart.0001.exr"))->layers);
}

TEST_F(ImageFiles, RenderMansCiIsThePictureAndTakesItsAlpha) {
  dir.write("in.exr", flat_exr({{"a", 0.5f},
                                {"Ci.r", 0.1f},
                                {"Ci.g", 0.2f},
                                {"Ci.b", 0.3f},
                                {"albedo.r", 1},
                                {"albedo.g", 1},
                                {"albedo.b", 1}}));
  EXPECT_TRUE(has_pixel(load("in.exr"), 0, 0, {0.1f, 0.2f, 0.3f, 0.5f}, 0));
}

TEST_F(ImageFiles, EachRenderersDepthIsFoundAndScaled) {
  for (const char* name : {"Z", "VRayZDepth.R", "zDepth.Z", "Depth.Z"})
    EXPECT_TRUE(has_pixel(passes_of({{name, 250}}, {.depth_scale = 0.1f}).depth, 0, 0, {25}, 1e-4f)) << name;
  for (const char* name :
       {"FinalImageMovieRenderQueue_WorldDepth.R", "FinalImageMovieRenderQueue_WorldDepth_Camera2.R"})
    EXPECT_TRUE(has_pixel(passes_of({{name, 250}}).depth, 0, 0, {2.5f}, 1e-5f)) << name;
  EXPECT_EQ(passes_of({{"Z", 1e30f}}, {.depth_scale = 0.01f}).depth.pixel(0, 0)[0], io::background_depth);
  EXPECT_EQ(warned, "");
  passes_of({{"VRayZDepth.R", 0.4f}});
  EXPECT_TRUE(mentions(warned, {"--depth-scale"}));
}

TEST_F(ImageFiles, EachRenderersMotionIsFoundAndScaled) {
  const auto motion = [this](const std::string& layer, float x, float y, float scale = 1) {
    return passes_of({{layer + ".R", x}, {layer + ".G", y}}, {.motion_scale = {scale, scale}}).motion;
  };
  // Two pixels right and one up, in a picture of four.
  for (const char* name : {"VRayVelocity", "velocity", "motionvector", "MotionVectors"})
    EXPECT_TRUE(has_pixel(motion(name, 2, 1), 0, 0, {0.5f, -0.25f}, 0)) << name;
  EXPECT_TRUE(
      has_pixel(motion("FinalImageMovieRenderQueue_MotionVectors", 1, 0.75f), 0, 0, {0.5f, -0.25f}, 0));
  EXPECT_TRUE(has_pixel(motion("MotionVectors", 0.625f, 0.5625f, 16), 0, 0, {0.5f, -0.25f}, 0));
  EXPECT_EQ(warned, "");
  motion("VRayVelocity", 0.5f, 0.5f);
  EXPECT_TRUE(mentions(warned, {"--motion-scale"}));

  passes_of({{"Z", 200}, {"motionvector.R", 2}, {"motionvector.G", 1}});
  done("post passes.exr --depth-scale 0.01 --show depth -o depth.exr");
  done("post --motion-scale 2,-1 passes.exr --show motion -o motion.exr");
  EXPECT_TRUE(has_pixel(load("depth.exr"), 0, 0, {2}, 1e-3f));
  EXPECT_TRUE(has_pixel(load("motion.exr"), 0, 0, {1, 0.25f}, 1e-3f));
}

TEST_F(ImageFiles, TiffHoldsBytesWordsAndFloats) {
  save("in.png", noise(70, 45, 1, 1, {4, SampleType::u16, Transfer::srgb, Alpha::straight}));
  done(
      "post in.png --look none -o 8.tif && halation post in.png --look none --set output.bits=16 -o 16.TIFF");
  EXPECT_LT(max_difference(load("8.tif"), load("in.png")), 0.6f / 255);
  EXPECT_LT(max_difference(load("16.TIFF"), load("in.png")), 3.0f / 65535);
  save("in.exr", flat(3, 3, {9, -1, 0.25f, 0.5f}, premultiplied));
  done("post in.exr --look none --set output.bits=32 -o 32.tif");
  EXPECT_TRUE(has_pixel(load("32.tif"), 2, 2, {9, -1, 0.25f, 0.5f}, 0));
  dir.write("cut.tif", read_bytes(dir / "16.TIFF").substr(0, 9000));
  EXPECT_TRUE(refused("post cut.tif -o out.png", 1, {"cut.tif", "cut off"}));
}

TEST_F(ImageFiles, TiffsOfAnotherProgramReadAsItsPngsDo) {
  SKIP_WITHOUT_PROGRAM("ffmpeg");
  save("in.png", noise(200, 170, 1, 1, png8));
  const std::array kinds{"rgb24", "rgba", "rgb48", "gray", "gray16", "ya8", "monob"};
  std::string line = "ffmpeg -i in.png -pix_fmt pal8 pal8.tif";
  for (const char* kind : kinds) line += fmt::format(" -pix_fmt {0} -compression_algo lzw {0}.tif", kind);
  for (const char* kind : kinds) line += fmt::format(" -pix_fmt {0} {0}.png", kind);
  ASSERT_EQ(shell(line + " && ffmpeg -i pal8.tif pal8.png").status, 0);
  for (const std::string kind : kinds)
    EXPECT_EQ(max_difference(load(kind + ".tif"), load(kind + ".png")), 0) << kind;
  EXPECT_EQ(max_difference(load("pal8.tif"), load("pal8.png")), 0);
}

TEST_F(ImageFiles, JpegHasAQualityAndNeedsNoEndMarker) {
  save("in.exr", noise(40, 40, 1));
  done("post in.exr --quality 20 -o low.jpg && halation post in.exr -o high.jpg");
  const std::string whole = read_bytes(dir / "high.jpg");
  EXPECT_LT(read_bytes(dir / "low.jpg").size(), whole.size() / 2);
  dir.write("open.jpg", whole.substr(0, whole.size() - 2));
  EXPECT_TRUE(mentions(done("post open.jpg --look none -o out.png").err, {"open.jpg", "end marker"}));
  EXPECT_EQ(max_difference(load("out.png"), load("high.jpg")), 0);
  dir.write("cut.jpg", whole.substr(0, whole.size() - 6));
  EXPECT_TRUE(refused("post cut.jpg -o out.png", 1, {"cut off"}));
  EXPECT_TRUE(refused("post in.exr --quality 20 -o out.png", 2, {"--quality", ".jpg"}));
}

TEST_F(ImageFiles, TheLongestSideWorksEitherWay) {
  for (const auto& [width, height] : {Size{32768, 2}, Size{2, 32768}}) {
    save("in.exr", grey(width, height, 0.18f));
    done("post in.exr --set exposure.auto=true --set tonemap.operator=none -o out.exr");
    EXPECT_TRUE(has_pixel(load("out.exr"), width - 1, height - 1, {0.18f}, 0.01f));
  }
}

TEST_F(ImageFiles, NamesThatAreNotUtf8AreEscapedAndAccepted) {
  dir.write("in.exr", flat_exr({{"R", 1}, {"caf\xe9\x1b[2J.R", 2}, {"é.R", 3}}));
  for (const char* line : {"info in.exr", "info in.exr --json", "post in.exr --layer x -o out.exr"}) {
    const Outcome outcome = shell(std::string("halation ") + line);
    EXPECT_TRUE(mentions(outcome.out + outcome.err, {"\\xe9\\", "x1b[2J", "é"})) << line;
    EXPECT_EQ((outcome.out + outcome.err).find_first_of("\x1b\xe9"), std::string::npos) << line;
  }
  done("post in.exr --look none --layer 'caf\\xe9\\x1b[2J' -o out.exr");
  EXPECT_TRUE(has_pixel(load("out.exr"), 0, 0, {2}, 0));

  dir.write("é\xe9.cube", "LUT_1D_SIZE 2\n0 0 0\n0 0 0\n");
  done("settings --set grade.lut='é\xe9.cube' > look.toml && iconv -f UTF-8 -t UTF-8 look.toml");
  done("post in.exr --look look.toml -o out.exr");
  EXPECT_TRUE(has_pixel(load("out.exr"), 0, 0, {0}, 0));
}

}  // namespace
}  // namespace halation::test
