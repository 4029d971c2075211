// Reading EXR files that the OpenEXR library wrote: pixels, windows, layers and passes.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfInputFile.h>
#include <ImfMultiPartOutputFile.h>
#include <ImfOutputPart.h>
#include <ImfPartType.h>
#include <ImfStandardAttributes.h>
#include <ImfTiledOutputPart.h>

#include <list>
#include <map>

#include "core/half.hpp"
#include "io/pictures.hpp"

namespace halation::io {
namespace {

using test::failed_with;
using test::sample;
using Values = std::map<std::string, float>;

struct Part {
  /// Each channel's value at (0, 0), from which it rises by `slope` for each column and twice that for each
  /// row.
  Part(Values channels, Imf::PixelType type = Imf::FLOAT, int width = 4, int height = 2)
      : values(std::move(channels)), header(width, height) {
    header.setType(Imf::SCANLINEIMAGE);
    for (const auto& [name, value] : values) header.channels().insert(name, Imf::Channel(type));
  }
  Part named(const std::string& name, const std::string& view = "") && {
    header.setName(name);
    if (!view.empty()) header.setView(view);
    return *this;
  }

  Values values;
  Imf::Header header;
  float slope = 0;
};

/// A frame buffer over planes of its own.
struct Planes {
  explicit Planes(const Part& part) {
    const Imath::Box2i& window = part.header.dataWindow();
    for (const auto& [name, value] : part.values) {
      const Imf::PixelType type = part.header.channels()[name].type;
      std::vector<std::uint32_t>& plane = storage.emplace_back();
      for (int y = window.min.y; y <= window.max.y; ++y)
        for (int x = window.min.x; x <= window.max.x; ++x) {
          const float here = value + part.slope * float(x + 2 * y);
          plane.push_back(type == Imf::HALF    ? float_to_half(here)
                          : type == Imf::FLOAT ? std::bit_cast<std::uint32_t>(here)
                                               : std::uint32_t(here));
        }
      buffer.insert(name, Imf::Slice::Make(type, plane.data(), window, sizeof(std::uint32_t)));
    }
  }

  std::list<std::vector<std::uint32_t>> storage;
  Imf::FrameBuffer buffer;
};

class Exr : public testing::Test {
 protected:
  std::string write(const std::vector<Part>& parts, const std::string& name = "a.exr") const {
    std::vector<Imf::Header> headers;
    headers.reserve(parts.size());
    for (const Part& part : parts) headers.push_back(part.header);
    Imf::MultiPartOutputFile file((dir_ / name).c_str(), headers.data(), int(headers.size()));
    for (int i = 0; i < int(parts.size()); ++i) {
      const Planes planes(parts[i]);
      if (headers[i].hasTileDescription()) {
        Imf::TiledOutputPart out(file, i);
        out.setFrameBuffer(planes.buffer);
        for (int level = 0; level < out.numLevels(); ++level)
          out.writeTiles(0, out.numXTiles(level) - 1, 0, out.numYTiles(level) - 1, level);
      } else {
        Imf::OutputPart out(file, i);
        out.setFrameBuffer(planes.buffer);
        out.writePixels(headers[i].dataWindow().size().y + 1);
      }
    }
    return dir_ / name;
  }

  static Rgba corner(const std::string& path, const std::string& layer = "") {
    return read_image(path, {.layer = layer}).value().pixel(0, 0);
  }

  /// The picture that a part with R, G and B shows.
  static Image expected(const Part& part) {
    const Imath::Box2i &display = part.header.displayWindow(), &data = part.header.dataWindow();
    Image image(display.size().x + 1, display.size().y + 1);
    for (int y = display.min.y; y <= display.max.y; ++y)
      for (int x = display.min.x; x <= display.max.x; ++x) {
        const float rise = part.slope * float(x + 2 * y);
        const Rgba inside{part.values.at("R") + rise, part.values.at("G") + rise, part.values.at("B") + rise,
                          1};
        image.set_pixel(x - display.min.x, y - display.min.y,
                        data.intersects(Imath::V2i(x, y)) ? inside : Rgba{0, 0, 0, 1});
      }
    return image;
  }

  const Values rgb_{{"R", 1}, {"G", 2}, {"B", 3}};
  const ReadFrameOptions find_both_{.find_depth = true, .find_motion = true};
  test::TempDir dir_;
};

TEST_F(Exr, EveryCompressionInScanlinesAndMipMappedTiles) {
  for (int compression = 0; compression < Imf::NUM_COMPRESSION_METHODS; ++compression)
    for (const Imf::PixelType type : {Imf::HALF, Imf::FLOAT})
      for (const bool tiled : {false, true}) {
        Part part({{"R", 1}, {"G", 1.25f}, {"B", 1.5f}, {"C", 9}}, type, 21, 270);
        part.slope = 1.0f / 512;
        part.header.compression() = Imf::Compression(compression);
        part.header.lineOrder() = type == Imf::HALF ? Imf::INCREASING_Y : Imf::DECREASING_Y;
        if (tiled) part.header.setType(Imf::TILEDIMAGE);
        if (tiled) part.header.setTileDescription({16, 48, Imf::MIPMAP_LEVELS});
        const auto image = read_image(write({part}));
        ASSERT_OK(image);
        EXPECT_EQ(image->format(), (PixelFormat{4, type == Imf::HALF ? SampleType::f16 : SampleType::f32}));
        const float tolerance = compression >= Imf::B44_COMPRESSION ? 0.04f : 0;
        EXPECT_LE(largest_difference(*image, expected(part)), tolerance)
            << compression << " tiled: " << tiled;
      }
}

TEST_F(Exr, TheDisplayWindowFramesThePicture) {
  using Box = Imath::Box2i;
  for (const auto compression : {Imf::ZIP_COMPRESSION, Imf::ZIPS_COMPRESSION, Imf::PIZ_COMPRESSION})
    for (const Box& data :
         {Box({-9, -40}, {30, 70}), Box({3, 5}, {6, 22}), Box({8, -3}, {40, 9}), Box({50, 0}, {60, 9})}) {
      Part part(rgb_);
      part.slope = 1;
      part.header.compression() = compression;
      part.header.displayWindow() = {{-2, 1}, {12, 40}};
      part.header.dataWindow() = data;
      EXPECT_EQ(largest_difference(read_image(write({part})).value(), expected(part)), 0) << data.min;
    }
}

TEST_F(Exr, MixedTypesLuminanceAndGlow) {
  Part mixed(rgb_, Imf::HALF);
  mixed.header.channels()["G"].type = Imf::UINT;
  mixed.header.channels()["B"].type = Imf::FLOAT;
  EXPECT_EQ(corner(write({mixed})), (Rgba{1, 2, 3, 1}));
  EXPECT_EQ(corner(write({Part({{"Y", 2}, {"A", 0.5f}})})), (Rgba{2, 2, 2, 0.5f}));
  const auto glow = read_image(write({Part({{"R", 1}, {"G", 2}, {"B", 3}, {"A", 0}})}));
  ASSERT_OK(glow);
  EXPECT_EQ(glow->pixel(0, 0), (Rgba{1, 2, 3, 0}));
  EXPECT_EQ(glow->format().alpha, Alpha::premultiplied);
}

TEST_F(Exr, AcesBecomesRec709) {
  // The first column of the published Bradford matrix from AP0.
  Part red({{"R", 1}, {"G", 0}, {"B", 0}});
  Imf::addChromaticities(red.header, {{0.7347f, 0.2653f}, {0, 1}, {0.0001f, -0.077f}, {0.32168f, 0.33767f}});
  EXPECT_TRUE(is_near(corner(write({red})), {2.52169f, -0.27648f, -0.01538f, 1}, 1e-4f));
}

const Values blender{
    {"View Layer.Combined.R", 1}, {"View Layer.Combined.G", 2},  {"View Layer.Combined.B", 3},
    {"View Layer.AO.R", 4},       {"View Layer.AO.G", 5},        {"View Layer.AO.B", 6},
    {"View Layer.Normal.X", 7},   {"View Layer.Normal.Y", 8},    {"View Layer.Normal.Z", 9},
    {"View Layer.Vector.X", 2},   {"View Layer.Vector.Y", 0.5f}, {"View Layer.Vector.Z", 11},
    {"View Layer.Vector.W", 12},  {"View Layer.Depth.Z", 13},    {"View Layer.A Mist.Z", 14}};

TEST_F(Exr, FindsBlendersLayersAndPasses) {
  const std::string path = write({Part(blender)});
  const auto frame = read_frame(path, find_both_);
  ASSERT_OK(frame);
  EXPECT_EQ(frame->color.pixel(3, 1), (Rgba{1, 2, 3, 1}));
  EXPECT_EQ(frame->depth.format(), PixelFormat{1});
  EXPECT_EQ(frame->depth.pixel(3, 1)[0], 13);
  // The point was 2 pixels further right and half a pixel higher, so it moved left and down.
  EXPECT_EQ(frame->motion.pixel(3, 1), (Rgba{-0.5f, 0.25f, 0, 1}));

  EXPECT_EQ(corner(path, "View Layer.AO"), (Rgba{4, 5, 6, 1}));
  EXPECT_EQ(corner(path, "normal"), (Rgba{7, 8, 9, 1}));
  EXPECT_EQ(corner(path, "View Layer"), (Rgba{1, 2, 3, 1}));
  EXPECT_EQ(corner(path, "Depth.Z"), (Rgba{13, 13, 13, 1}));
  EXPECT_EQ(read_frame(path, {.depth = "A Mist"})->depth.pixel(0, 0)[0], 14);
  EXPECT_TRUE(read_frame(path)->depth.empty());

  const auto info = inspect_image(path);
  ASSERT_OK(info);
  EXPECT_EQ(std::tuple(info->layers.size(), info->depth, info->motion),
            std::tuple(6u, "View Layer.Depth", "View Layer.Vector"));
}

TEST_F(Exr, AMissingOrDoubtfulNameListsWhatThereIs) {
  const std::string path =
      write({Part({{"bg.Combined.R", 1}, {"bg.Depth.Z", 2}, {"fg.Combined.R", 3}, {"fg.Depth.Z", 4}})});
  EXPECT_TRUE(failed_with(read_image(path), {"a.exr", "--layer", "bg.Combined", "fg.Combined"}));
  EXPECT_TRUE(failed_with(read_image(path, {.layer = "sky"}), {"\"sky\"", "fg.Depth (Z)"}));
  EXPECT_TRUE(failed_with(read_frame(path, {.layer = "fg", .depth = "far"}), {"\"far\"", "fg.Depth (Z)"}));
  EXPECT_TRUE(failed_with(read_frame(path, {.layer = "fg", .motion = "Depth"}), {"motion", "fg.Depth (Z)"}));
  const auto frame = read_frame(path, {.layer = "fg", .find_depth = true, .find_motion = true});
  ASSERT_OK(frame);
  EXPECT_EQ(frame->depth.pixel(0, 0)[0], 4);
  EXPECT_TRUE(frame->motion.empty());
}

TEST_F(Exr, PassesComeFromThePicturesViewInAnyPart) {
  const std::string path =
      write({Part({{"Z", 5}}).named("depth_left", "left"), Part(rgb_).named("rgba_right", "right"),
             Part({{"Z", 6}}, Imf::HALF).named("depth_right", "right"),
             Part({{"forward.u", 2}, {"forward.v", 0.5f}}).named("forward_right", "right"),
             Part({{"R", 9}}).named("rgba_left", "left")});
  const auto right = read_frame(path, find_both_), left = read_frame(path, {"left", "", "", true, true});
  ASSERT_OK(right);
  ASSERT_OK(left);
  EXPECT_EQ(right->depth.pixel(0, 0)[0], 6);
  EXPECT_EQ(right->motion.pixel(0, 0), (Rgba{0.5f, -0.25f, 0, 1}));
  EXPECT_EQ(left->color.pixel(0, 0)[0], 9);
  EXPECT_EQ(left->depth.pixel(0, 0)[0], 5);
  EXPECT_TRUE(left->motion.empty());
}

TEST_F(Exr, EveryKindOfBackgroundIsFar) {
  for (const float stored : {1e10f, 3e38f, INFINITY, 0.0f, NAN, half_max})
    EXPECT_EQ(read_frame(write({Part({{"R", 1}, {"Z", stored}})}), find_both_)->depth.pixel(0, 0)[0],
              background_depth);
  EXPECT_EQ(read_frame(write({Part({{"R", 1}, {"Z", -7}})}), find_both_)->depth.pixel(0, 0)[0], 7);
}

TEST_F(Exr, PassesFromFilesOfTheirOwn) {
  const std::string color = dir_ / "color.png", pfm = dir_ / "depth.pfm";
  ASSERT_OK(write_image(color, Image(4, 2)));
  const std::string as_picture = write({Part(rgb_)}, "pass.exr");
  ASSERT_OK(write_image(pfm, read_image(as_picture).value()));
  for (const std::string& pass : {as_picture, pfm}) {
    const auto frame = read_frame(color, {.depth = pass, .motion = pass});
    ASSERT_OK(frame);
    EXPECT_EQ(frame->depth.pixel(0, 0)[0], 1);
    EXPECT_EQ(frame->motion.pixel(0, 0), (Rgba{-0.25f, 1, 0, 1}));
  }
  EXPECT_EQ(read_frame(as_picture, {.depth = write({Part(blender)})})->depth.pixel(0, 0)[0], 13);
  EXPECT_TRUE(failed_with(read_frame(color, {.depth = write({Part({{"Z", 1}}, Imf::HALF, 5)})}),
                          {"a.exr", "5x2", "4x2"}));
  EXPECT_TRUE(failed_with(read_frame(color, {.depth = color}), {"metres"}));
  EXPECT_TRUE(failed_with(read_frame(color, {.depth = "Z"}), {"color.png", "\"Z\""}));
}

TEST_F(Exr, DeepDamagedAndHugeFilesAreRefused) {
  Part deep(rgb_);
  deep.header.setType(Imf::DEEPSCANLINE);
  deep.header.compression() = Imf::ZIPS_COMPRESSION;
  { const Imf::MultiPartOutputFile file((dir_ / "deep.exr").c_str(), &deep.header, 1); }
  EXPECT_TRUE(failed_with(read_image(dir_ / "deep.exr"), {"deep EXR"}));

  Part part(rgb_, Imf::HALF, 30, 40);
  part.slope = 0.125f;
  part.header.compression() = Imf::PIZ_COMPRESSION;
  EXPECT_TRUE(is_never_partial(test::read_bytes(write({part}))));
  part.header.compression() = Imf::ZIP_COMPRESSION;
  const std::string file = test::read_bytes(write({part}));
  EXPECT_TRUE(is_never_partial(file));
  EXPECT_TRUE(failed_with(read_as_file(file.substr(0, file.size() - 1)), {"cut off"}));
  EXPECT_TRUE(failed_with(read_as_file(std::string(file).replace(file.size() - 20, 4, "oops")),
                          {"damaged at row 32"}));

  const std::size_t list_size = file.find("chlist") + 7;
  EXPECT_TRUE(failed_with(read_as_file(std::string(file).replace(list_size, 1, "x")), {"wrong size"}));

  for (const char* window : {"dataWindow", "displayWindow"}) {
    const auto with_corner = [&](unsigned corner) {
      const std::size_t at = file.find("box2i", file.find(window)) + 18;
      return read_as_file(std::string(file).replace(at, 8, packed({corner, corner}, 4)));
    };
    EXPECT_TRUE(failed_with(with_corner(1 << 30), {"limit"}));
    EXPECT_TRUE(failed_with(with_corner(20000), {"cannot hold"}));
  }
}

TEST_F(Exr, LongHeadersAreRead) {
  Part part(rgb_);
  Imf::addComments(part.header, std::string(200000, 'c'));
  EXPECT_EQ(inspect_image(write({part}))->width, 4);
  EXPECT_EQ(corner(write({part})), (Rgba{1, 2, 3, 1}));
}

TEST_F(Exr, TheLibraryReadsWhatWeWrite) {
  const Image card = test_card(33, 50, {4, SampleType::f16, Transfer::linear, Alpha::premultiplied});
  ASSERT_OK(write_image(dir_ / "a.exr", card));
  Imf::InputFile file((dir_ / "a.exr").c_str());
  Image back(33, 50);
  Imf::FrameBuffer buffer;
  for (int c = 0; c < 4; ++c)
    buffer.insert({"RGBA"[c]},
                  Imf::Slice::Make(Imf::FLOAT, back.row<float>(0) + c, file.header().dataWindow(), 16));
  file.setFrameBuffer(buffer);
  file.readPixels(0, 49);
  EXPECT_EQ(largest_difference(card, back), 0);
}

TEST(ExrSamples, ThreeEncodingsOfOnePictureAgree) {
  SKIP_WITHOUT_SAMPLES();
  const Image rgb = read_image(sample("exr/Rec709.exr")).value();
  // The mean error as a share of the mean value. Chroma at half resolution is lossy.
  for (const auto& [name, bound] : {std::pair("exr/XYZ.exr", 0.002), std::pair("exr/Rec709_YC.exr", 0.03)}) {
    const Image other = read_image(sample(name)).value();
    ASSERT_EQ(other.size_bytes(), rgb.size_bytes());
    double error = 0, total = 0;
    for (int y = 0; y < rgb.height(); y += 3)
      for (int x = 0; x < rgb.width(); x += 3)
        for (int c = 0; c < 3; ++c) {
          error += std::abs(rgb.pixel(x, y)[c] - other.pixel(x, y)[c]);
          total += rgb.pixel(x, y)[c];
        }
    EXPECT_LT(error / total, bound) << name;
  }
}

TEST(ExrSamples, BothBeachballFilesGiveOneFrame) {
  SKIP_WITHOUT_SAMPLES();
  for (const char* view : {"", "left"}) {
    const ReadFrameOptions options{view, "", "", true, true};
    const StoredFrame single = read_frame(sample("exr/singlepart.0001.exr"), options).value();
    const StoredFrame multi = read_frame(sample("exr/multipart.0001.exr"), options).value();
    for (const auto image : {&StoredFrame::color, &StoredFrame::depth, &StoredFrame::motion}) {
      const Image &a = single.*image, &b = multi.*image;
      ASSERT_EQ(a.width(), 2048);
      EXPECT_TRUE(as_text({a.data(), a.size_bytes()}) == as_text({b.data(), b.size_bytes()}));
    }
    // The ball's own blur runs from upper left to lower right.
    const Rgba motion = single.motion.pixel(1100, 700);
    EXPECT_GT(motion[0] * motion[1], 1e-4f);
    EXPECT_EQ(single.depth.pixel(0, 0)[0], background_depth);
  }
}

}  // namespace
}  // namespace halation::io
