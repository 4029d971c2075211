// A program against the first release's file functions. It names every public part of them.
#include <halation/io/image.hpp>
#include <halation/io/look.hpp>
#include <halation/io/lut.hpp>
#include <halation/io/model.hpp>
#include <halation/io/scene.hpp>
#include <halation/io/sequence.hpp>

#include "compat/released.hpp"
#include "support/results.hpp"

namespace halation::test {
namespace {

TEST(IoApiV1, Images) {
  const TempDir dir;
  const std::string path = dir / "a.exr";
  const io::FileFormat format = io::output_format(path).value();
  EXPECT_TRUE(format.name == "EXR" && format.linear && format.alpha == Alpha::premultiplied);
  EXPECT_EQ(format.nearest({.type = SampleType::u8}).type, format.types[0]);
  ASSERT_OK(io::check_writable(path));
  const Image white =
      io::read_image(released("white.png"), io::ReadImageOptions{.layer = "", .on_warning = {}}).value();
  ASSERT_OK(io::write_image(path, white, io::WriteImageOptions{.jpeg_quality = 90}));

  const io::StoredFrame frame = io::read_frame(path, io::ReadFrameOptions{.layer = "",
                                                                          .depth = "R",
                                                                          .motion = "",
                                                                          .find_depth = true,
                                                                          .find_motion = true,
                                                                          .on_warning = {}})
                                    .value();
  EXPECT_TRUE(frame.color.pixel(0, 0)[0] == 1 && frame.motion.empty());
  EXPECT_LT(frame.depth.pixel(0, 0)[0], io::background_depth);

  const io::ImageInfo info = io::inspect_image(path).value();
  EXPECT_TRUE(info.format == "EXR" && info.width == 2 && info.height == 2 && info.linear && !info.alpha);
  EXPECT_TRUE(!info.color_space.empty() && info.orientation == 1 && info.layers.size() <= 1 &&
              info.depth.empty() && info.motion.empty());
  const io::ImageInfo::Part& part = info.parts.at(0);
  EXPECT_TRUE(part.name.empty() && part.view.empty() && part.compression == "ZIP" && !part.tiled &&
              !part.deep);
  for (const io::ImageInfo::Window& window : {part.data_window, part.display_window})
    EXPECT_EQ(std::tie(window.x, window.y, window.width, window.height), std::tuple(0, 0, 2, 2));
  const io::ImageInfo::Channel& channel = part.channels.at(0);
  EXPECT_TRUE(channel.name == "B" && channel.type == "f16");
}

TEST(IoApiV1, Sequences) {
  const TempDir dir;
  const io::FramePattern pattern(dir / "a.##.exr");
  EXPECT_TRUE(pattern.is_sequence());
  EXPECT_EQ(pattern.path(1), dir.write("a.01.exr", ""));
  dir.write("a.04.exr", "");
  const io::FrameList list = pattern.find_frames().value();
  EXPECT_EQ(list.frames, (std::vector{1, 4}));
  const io::FrameList::Range gap = list.gaps.at(0);
  EXPECT_TRUE(gap.first == 2 && gap.last == 3);
}

TEST(IoApiV1, LooksAndLuts) {
  const TempDir dir;
  for (const io::LutLayout layout : {io::LutLayout::strip, io::LutLayout::hald}) {
    ASSERT_OK(
        io::write_lut(dir / "lut.png", identity_lut(4), io::WriteLutOptions{.title = "", .layout = layout}));
    EXPECT_EQ(io::read_lut(dir / "lut.png").value().cube.size, 4);
  }
  Look look = io::read_look("none").value();
  look.grade.lut.path = dir / "lut.png";
  ASSERT_OK(io::load_assets(look));
  EXPECT_TRUE(look.grade.lut.data);
  ASSERT_OK(io::write_look(dir / "look.toml", look));
  EXPECT_EQ(read_bytes(dir / "look.toml"), io::format_look(look, dir.path()));
}

TEST(IoApiV1, ModelsAndBackgrounds) {
  EXPECT_TRUE(io::is_model_file(released("puppet.gltf")));
  EXPECT_EQ(io::read_model(released("puppet.gltf"),
                           io::ReadModelOptions{.on_warning = {}, .confine_to_folder = true})
                .value()
                .clips.at(0)
                .name,
            "rise");
  EXPECT_EQ(io::read_background("sky").value().kind, Background::Kind::sky);
}

}  // namespace
}  // namespace halation::test
