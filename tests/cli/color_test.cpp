// Colour spaces, view transforms and OpenColorIO, from the outside.
#include <fmt/core.h>
#include <halation/io/lut.hpp>
#include <halation/look_file.hpp>

#include <cmath>
#include <filesystem>
#include <random>

#include "cli/footage.hpp"

namespace halation::test {
namespace {

constexpr const char* studio_config = R"(ocio_profile_version: 2.1
roles: {aces_interchange: AP0, default: AP0, scene_linear: Render}
displays:
  Monitor:
    - !<View> {name: Film, view_transform: SDR, display_colorspace: Monitor}
    - !<View> {name: Raw, colorspace: Data}
  Video:
    - !<View> {name: Film, view_transform: SDR, display_colorspace: Video}
  PQ:
    - !<View> {name: Film, view_transform: HDR, display_colorspace: PQ}
looks:
  - !<Look> {name: Brighter, process_space: Render, transform: !<CDLTransform> {slope: [2, 2, 2]}}
view_transforms:
  - !<ViewTransform>
    name: SDR
    from_scene_reference: !<BuiltinTransform> {style: ACES-OUTPUT - ACES2065-1_to_CIE-XYZ-D65 - SDR-VIDEO_1.0}
  - !<ViewTransform>
    name: HDR
    from_scene_reference: !<BuiltinTransform>
      style: ACES-OUTPUT - ACES2065-1_to_CIE-XYZ-D65 - HDR-VIDEO-1000nit-15nit-REC2020lim_1.1
display_colorspaces:
  - !<ColorSpace> {name: Monitor, from_display_reference: !<BuiltinTransform> {style: DISPLAY - CIE-XYZ-D65_to_sRGB}}
  - !<ColorSpace>
    name: Video
    from_display_reference: !<BuiltinTransform> {style: DISPLAY - CIE-XYZ-D65_to_REC.1886-REC.709}
  - !<ColorSpace> {name: PQ, from_display_reference: !<BuiltinTransform> {style: DISPLAY - CIE-XYZ-D65_to_REC.2100-PQ}}
colorspaces:
  - !<ColorSpace> {name: AP0}
  - !<ColorSpace> {name: Data, isdata: true}
  - !<ColorSpace> {name: Render, to_scene_reference: !<BuiltinTransform> {style: ACEScg_to_ACES2065-1}}
  - !<ColorSpace> {name: Log, to_scene_reference: !<BuiltinTransform> {style: ACEScct_to_ACES2065-1}}
)";

class ColorManagement : public Command {
 protected:
  ColorManagement() {
    dir.write("studio.ocio", studio_config);
    dir.write("in.exr", flat_exr(orange));
  }

  // Sixteen stops of colours, many of them beyond the gamut or with a negative channel.
  void save_wild_colors() const {
    std::mt19937 random(5);
    const auto between = [&random](float low, float high) {
      return std::uniform_real_distribution(low, high)(random);
    };
    save("wild.exr", painted(128, 128, [&](int x, int) {
           Pixel pixel{0, 0, 0, 1};
           const float level = std::exp2(between(-9, 7));
           for (int c = 0; c < 3; ++c)
             pixel[c] = x % 2 ? level * between(-0.25f, 1)
                              : std::exp2(between(-9, 6)) * (between(0, 1) < 0.1f ? -1 : 1);
           return pixel;
         }));
  }

  // The share of values that are within 2 codes of ocioconvert's.
  double agreement(const std::string& config, const std::string& space, const std::string& display,
                   const std::string& view) const {
    const Outcome theirs = shell(fmt::format(
        "OCIO='{}' ocioconvert --view wild.exr '{}' theirs.exr '{}' '{}'", config, space, display, view));
    EXPECT_EQ(theirs.status, 0) << theirs.out << theirs.err;
    done(fmt::format(
        "post wild.exr --look none --ocio '{}' --input-space '{}' --display '{}' --view '{}' -o ours.png",
        config, space, display, view));
    const io::ReadFrameOptions as_stored{.on_warning = [](const Warning&) {}, .ignore_color_tags = true};
    const Image ours = io::read_frame(dir / "ours.png", as_stored)->color,
                exact = io::read_frame(dir / "theirs.exr", as_stored)->color;
    int close = 0;
    for (int i = 0; i < 128 * 128 * 3; ++i)
      close += std::abs(code(ours, i / 3 % 128, i / 384, i % 3) -
                        std::clamp(code(exact, i / 3 % 128, i / 384, i % 3), 0, 255)) <= 2;
    return close / (128.0 * 128 * 3);
  }

  const std::map<std::string, float> orange{{"R", 0.4f}, {"G", 0.1f}, {"B", 0.05f}};
  const std::vector<float> orange_from_acescg{0.616f, 0.062f, 0.035f};
  const ExrAttribute rec709_tag = float_attribute("chromaticities", "chromaticities",
                                                  {0.64f, 0.33f, 0.3f, 0.6f, 0.15f, 0.06f, 0.3127f, 0.329f});
  const ExrAttribute ap1_tag =
      float_attribute("chromaticities", "chromaticities",
                      {0.713f, 0.293f, 0.165f, 0.83f, 0.128f, 0.044f, 0.32168f, 0.33767f});
};

TEST_F(ColorManagement, BuiltInSpacesNeedNoConfigAndOverrideTags) {
  dir.write("tagged.exr", flat_exr(orange, {ap1_tag}));
  const std::pair<const char*, std::vector<float>> spaces[] = {{"ACEScg", orange_from_acescg},
                                                               {"aces2065-1", {0.876f, 0.022f, 0.037f}},
                                                               {"rec2020", {0.602f, 0.063f, 0.039f}},
                                                               {"p3-d65", {0.467f, 0.087f, 0.039f}},
                                                               {"rec709", {0.4f, 0.1f, 0.05f}}};
  for (const auto& [name, expected] : spaces) {
    EXPECT_EQ(
        shell(fmt::format("OCIO=gone halation post tagged.exr --look none --input-space {} -o out.exr", name))
            .status,
        0);
    EXPECT_TRUE(has_pixel(load("out.exr"), 1, 1, expected, 1e-3f)) << name;
  }
  EXPECT_TRUE(mentions(shell("OCIO= halation post in.exr --input-space acescct -o out.exr").err,
                       {"acescg", "--ocio"}));
}

TEST_F(ColorManagement, AWideGamutColourSurvivesABlurAndIsWrittenBackTagged) {
  save("green.exr", flat(8, 8, {0, 1, 0, 1}));
  for (const char* device : {"cpu", "gl"}) {
    done(
        fmt::format("post green.exr --look none --set aberration.enabled=true --input-space acescg "
                    "--output-space acescg --device {} -o out.exr",
                    device));
    EXPECT_TRUE(has_pixel(io::read_frame(dir / "out.exr", {.ignore_color_tags = true})->color, 4, 4,
                          {0, 1, 0}, 1e-3f));
    EXPECT_TRUE(has_pixel(load("out.exr"), 4, 4, {-0.622f, 1.141f, -0.129f}, 2e-3f));
  }
  EXPECT_TRUE(refused("post green.exr --output-space acescg -o out.png", 2, {"linear", ".exr"}));
}

TEST_F(ColorManagement, AnInteropIdOutranksChromaticities) {
  const std::tuple<const char*, ExrAttribute, std::vector<float>> cases[] = {
      {"lin_ap1_scene", rec709_tag, orange_from_acescg},
      {"lin_rec709_scene", ap1_tag, {0.4f, 0.1f, 0.05f}},
      {"data", ap1_tag, {0.4f, 0.1f, 0.05f}},
      {"unknown", ap1_tag, orange_from_acescg},
      {"lin_adobergb_scene", rec709_tag, {0.5195f, 0.1f, 0.048f}},
      {"srgb_rec709_display", ap1_tag, {0.1329f, 0.01f, 0.0039f}},
      {"g22_rec709_scene", ap1_tag, {0.1332f, 0.0063f, 0.0014f}}};
  for (const auto& [id, tag, expected] : cases) {
    dir.write("id.exr", flat_exr(orange, {tag, text_attribute("colorInteropID", id)}));
    EXPECT_TRUE(has_pixel(load("id.exr"), 0, 0, expected, 1e-3f)) << id;
  }
  dir.write("id.exr", flat_exr(orange, {text_attribute("colorInteropID", "srgb_rec709_display")}));
  done("post id.exr -o out.png");
  EXPECT_TRUE(has_codes(load("out.png"), 1, 1, {102, 25.5f, 13}, 1)) << "it needs no tone curve";
  dir.write("id.exr", flat_exr(orange, {text_attribute("colorInteropID", "studio:log")}));
  EXPECT_TRUE(mentions(done("post id.exr -o out.png").err, {"studio:log", "--input-space"}));
}

TEST_F(ColorManagement, AViewLutGivesItsOwnCodes) {
  save("grey.exr", grey(4, 4, 0.1801f));
  dir.write("view.cube", "LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 0.36\n0 0 0\n1 1 1\n");
  dir.write("view.spi1d", "Version 1\nFrom 0 0.36\nLength 2\nComponents 1\n{\n0\n1\n}\n");
  for (const char* line : {"view.cube", "view.cube --device gl", "view.spi1d"}) {
    done(fmt::format("post grey.exr --look none --set tonemap.lut={} -o out.png", line));
    EXPECT_EQ(code(load("out.png"), 1, 1), 128) << line;
    EXPECT_TRUE(mentions(read_bytes(dir / "out.png"), {"sRGB"}));
  }
}

TEST_F(ColorManagement, OtherLutFormatsComeThroughOpenColorIo) {
  std::string swap = "SPILUT 1.0\n3 3\n2 2 2\n";
  for (int i = 0; i < 8; ++i) swap += fmt::format("{0} {1} {2} {2} {1} {0}\n", i / 4, i / 2 % 2, i % 2);
  dir.write("swap.spi3d", swap);
  dir.write("half.cc",
            "<ColorCorrection id=\"a\"><SOPNode><Slope>0.5 1 1</Slope><Offset>0 0 0</Offset><Power>1 1 "
            "1</Power></SOPNode></ColorCorrection>");
  dir.write("wide.spi1d", "Version 1\nFrom -1 3\nLength 2\nComponents 1\n{\n0\n1\n}\n");
  const std::pair<const char*, std::vector<float>> luts[] = {{"swap.spi3d", {0.05f, 0.1f, 0.4f}},
                                                             {"half.cc", {0.2f, 0.1f, 0.05f}},
                                                             {"wide.spi1d", {0.35f, 0.275f, 0.2625f}}};
  for (const auto& [file, expected] : luts) {
    done(fmt::format("post in.exr --look none --set grade.lut={} --set grade.lut_space=linear -o out.exr",
                     file));
    EXPECT_TRUE(has_pixel(load("out.exr"), 0, 0, expected, 1e-3f)) << file;
  }
  dir.write("bad.3dl", "nonsense");
  EXPECT_TRUE(refused("post in.exr --set grade.lut=bad.3dl -o out.png", 1, {"bad.3dl"}));
}

TEST_F(ColorManagement, AShaperIsAnnouncedAndCanBeLeftOut) {
  SKIP_WITHOUT_PROGRAM("ffmpeg");
  EXPECT_TRUE(mentions(done("lut --look cinematic -o shaped.cube").err, {"shaper", "--no-shaper"}));
  EXPECT_EQ(done("lut --look cinematic --no-shaper -o plain.cube").err, "");
  save("photo.png", noise(16, 16, 1, 1, {3, SampleType::u8, Transfer::srgb}));
  done(
      "post photo.png --look none --set grade.lut=shaped.cube -o ours.png && ffmpeg -i photo.png -vf "
      "lut3d=plain.cube theirs.png");
  EXPECT_GT(psnr(load("ours.png"), load("theirs.png")), 40);
}

TEST_F(ColorManagement, TheAcesViewsMatchOcioconvert) {
  SKIP_WITHOUT_PROGRAM("ocioconvert");
  save_wild_colors();
  for (const char* display : {"Monitor", "Video", "PQ"})
    EXPECT_GE(agreement("studio.ocio", "Render", display, "Film"), 0.999) << display;
  SKIP_WITHOUT_SAMPLES();
  const std::string config = sample("ocio/cg-config-v1.0.0_aces-v1.3_ocio-v2.1.ocio");
  EXPECT_GE(agreement(config, "ACES2065-1", "sRGB - Display", "ACES 1.0 - SDR Video"), 0.999);
  EXPECT_GE(agreement(config, "ACEScg", "Rec.2100-PQ - Display", "Un-tone-mapped"), 0.999);
}

TEST_F(ColorManagement, ARawViewShowsTheFramesOwnValues) {
  for (const char* space : {"acescg", "Render", "Log"}) {
    done(fmt::format("post in.exr --look none --ocio studio.ocio --input-space {} --view Raw -o out.png",
                     space));
    EXPECT_TRUE(has_codes(load("out.png"), 0, 0, {102, 26, 13}, 1)) << space;
  }
}

TEST_F(ColorManagement, BlendersViewsMatchOcioconvert) {
  SKIP_WITHOUT_PROGRAM("ocioconvert");
  const std::string config = "/usr/share/blender/datafiles/colormanagement/config.ocio";
  if (!std::filesystem::exists(config)) GTEST_SKIP() << "blender-data is not installed";
  save_wild_colors();
  for (const char* view : {"Filmic", "Filmic Log"})
    EXPECT_GE(agreement(config, "Linear", "sRGB", view), 0.999) << view;
  EXPECT_GE(agreement(config, "Linear ACEScg", "sRGB", "Standard"), 0.999);
}

TEST_F(ColorManagement, AConfigGivesLogInputsLooksAndDefaults) {
  save("log.exr", grey(4, 4, 0.4135884f));  // ACEScct's 18% grey.
  EXPECT_EQ(
      shell("OCIO=studio.ocio halation post log.exr --look none --input-space log -o linear.exr").status, 0);
  EXPECT_TRUE(has_pixel(load("linear.exr"), 0, 0, {0.18f, 0.18f, 0.18f}, 1e-3f));
  done("post log.exr --look none --ocio studio.ocio --input-space Log --view film -o out.png");
  EXPECT_TRUE(has_codes(load("out.png"), 0, 0, {91, 91, 91}));
  save("dim.exr", grey(4, 4, 0.09f));
  done("post dim.exr --look none --ocio studio.ocio --ocio-look Brighter -o out.png");
  EXPECT_TRUE(has_codes(load("out.png"), 0, 0, {91, 91, 91}, 1));
  EXPECT_TRUE(mentions(done("info studio.ocio").out, {"Render", "Monitor", "Film", "Brighter"}));
}

TEST_F(ColorManagement, AWrongNameListsTheRightOnes) {
  const std::string start = "post in.exr -o out.png --ocio ";
  EXPECT_TRUE(refused(start + "studio.ocio --display TV", 1, {"studio.ocio", "TV", "Monitor, Video"}));
  EXPECT_TRUE(refused(start + "studio.ocio --view AgX", 1, {"AgX", "Film"}));
  EXPECT_TRUE(refused(start + "studio.ocio --input-space Lin", 1, {"Lin", "Render"}));
  EXPECT_TRUE(refused(start + "gone.ocio --view Film", 1, {"gone.ocio"}));
  EXPECT_TRUE(mentions(shell("OCIO= halation post in.exr --view Film -o out.png").err, {"--ocio", "$OCIO"}));
  EXPECT_FALSE(exists("out.png"));
  EXPECT_TRUE(mentions(done(start + "studio.ocio --view Film").err, {"--input-space acescg"}));
}

TEST_F(ColorManagement, ALookStoresTheViewAndItsBakeNeedsNoOpenColorIo) {
  save_wild_colors();
  const std::string options = "--look none --ocio studio.ocio --input-space Render --display Video";
  done(fmt::format("post wild.exr {0} -o direct.png && halation settings {0} > stored.toml", options));
  done("post wild.exr --look stored.toml -o stored.png && halation lut --look stored.toml -o baked.toml");
  EXPECT_EQ(read_bytes(dir / "stored.png"), read_bytes(dir / "direct.png"));
  EXPECT_TRUE(failed_with(LookFile::open(dir / "stored.toml"), {"OpenColorIO", "halation lut"}));
  EXPECT_OK(LookFile::open(dir / "baked.toml"));
  EXPECT_TRUE(refused("post wild.exr --set grade.lut=baked.tonemap.lut.cube -o out.png", 1, {"tonemap.lut"}));

  const auto loads_library = [&](const std::string& line) {
    return shell("OCIO=studio.ocio LD_DEBUG=files halation " + line).err.find("libOpenColorIO") !=
           std::string::npos;
  };
  EXPECT_TRUE(loads_library("post in.exr --look stored.toml -o out.png"));
  EXPECT_FALSE(loads_library("post wild.exr --look baked.toml --input-space acescg -o baked.png"));
  EXPECT_EQ(read_bytes(dir / "baked.png"), read_bytes(dir / "direct.png"));
  for (const char* device : {"gles", "vulkan"}) {
    done(fmt::format("post wild.exr --look baked.toml --device {} -o gpu.png", device));
    EXPECT_GT(psnr(load("gpu.png"), load("direct.png")), 58) << device;
  }
}

}  // namespace
}  // namespace halation::test
