// A program against the first release's post chain and devices. It names every public part of them.
#include <halation/cpu.hpp>
#include <halation/gl.hpp>
#include <halation/headless.hpp>
#include <halation/io/shaders.hpp>
#include <halation/post.hpp>
#include <halation/settings.hpp>
#include <halation/vulkan.hpp>

#include <algorithm>

#include "support/device.hpp"
#include "support/files.hpp"
#include "support/results.hpp"

extern "C" int halation_c_program_v1();

namespace halation::test {
namespace {

constexpr PixelFormat bytes{
    .channels = 4, .type = SampleType::u8, .transfer = Transfer::srgb, .alpha = Alpha::straight};

Image middle_grey() {
  Image image(4, 2,
              {.channels = 3, .type = SampleType::f32, .transfer = Transfer::linear, .alpha = Alpha::opaque});
  for (int y = 0; y < image.height(); ++y) std::fill_n(image.row<float>(y), 3 * image.width(), 0.18f);
  return image;
}

TEST(PostApiV1, Results) {
  Result<std::string> word = std::string("yes");
  EXPECT_TRUE(word && word.value() == *word && word->size() == 3);
  const Result<> failed = Error{.message = "no"};
  EXPECT_TRUE(!failed && failed.error().message == "no");
  Result<>().value();
}

TEST(PostApiV1, Images) {
  Image image = middle_grey();
  EXPECT_TRUE(Image().empty());
  EXPECT_EQ(image.size_bytes(), 2 * image.row_bytes());
  EXPECT_EQ(image.format().size(), 12u);
  EXPECT_EQ(int(image.converted(bytes).data()[0]), 118);
  EXPECT_EQ(image.converted({.type = SampleType::u16}).format().size(),
            image.converted({.type = SampleType::f16}).format().size());
  image.set_pixel(1, 1, {1, 2, 3, 4});
  image.relabel(Transfer::pq, Alpha::premultiplied);
  EXPECT_EQ(image.pixel(1, 1)[2], 3);

  const Surface surface = memory(image.data(), 4, 2, image.format(), image.row_bytes());
  EXPECT_TRUE(surface && surface.kind == Surface::Kind::memory && Surface().kind == Surface::Kind::none);
  EXPECT_EQ(std::tie(surface.width, surface.height, surface.origin, surface.row_bytes),
            std::tuple(4, 2, Origin::top, 48u));
  EXPECT_TRUE(surface.pixels == image.data() && surface.format == image.format() && !surface.read_only);
  EXPECT_TRUE(memory(std::as_const(image)).read_only &&
              memory(std::as_const(image).data(), 1, 1, {}).read_only);
}

TEST(PostApiV1, Settings) {
  Look look = looks::by_name(looks::names()[0]).value();
  const Setting& setting = *std::find_if(settings().begin(), settings().end(),
                                         [](const Setting& row) { return row.key == "ssao.radius"; });
  EXPECT_TRUE(setting.type == SettingType::number && setting.unit == "m" && setting.min < setting.max);
  EXPECT_TRUE(!setting.help.empty() && setting.choices.empty() && !setting.names_a_file());
  EXPECT_TRUE(mentions(describe_range(setting), {" m"}));
  ASSERT_OK(set(look, setting.key, 2.0));
  EXPECT_EQ(std::stod(to_text(get(look, setting.key).value())), 2);
  EXPECT_OK(validate(look));
  for (const SettingType type :
       {SettingType::boolean, SettingType::integer, SettingType::point, SettingType::color,
        SettingType::choice, SettingType::lut_file, SettingType::image_file})
    EXPECT_TRUE(std::any_of(settings().begin(), settings().end(),
                            [&](const Setting& row) { return row.type == type; }));
}

TEST(PostApiV1, TheNamesOfALooksParts) {
  const Look look{
      .chain = ChainSettings{},
      .input = InputSettings{},
      .hdr = HdrSettings{},
      .camera = CameraSettings{},
      .ssao = SsaoSettings{},
      .reflections = ReflectionSettings{},
      .taa = TaaSettings{},
      .dof = DofSettings{},
      .motion_blur = MotionBlurSettings{},
      .aberration = AberrationSettings{},
      .bloom = BloomSettings{.tint = Rgb{1, 1, 1}, .dirt = Asset<Image>{.path = "", .data = nullptr}},
      .exposure = ExposureSettings{},
      .vignette = VignetteSettings{},
      .tonemap = TonemapSettings{},
      .grade = GradeSettings{},
      .grain = GrainSettings{},
      .fxaa = FxaaSettings{},
      .sharpen = SharpenSettings{},
      .output = OutputSettings{},
      .shadows = ShadowSettings{},
      .toon = ToonSettings{},
      .outline = OutlineSettings{},
      .effects = {CustomEffect{.name = "same",
                               .glsl = "vec4 effect(vec4 c, vec2 uv) { return c; }",
                               .after = "input",
                               .space = EffectSpace::linear,
                               .reads_neighbours = false,
                               .enabled = true,
                               .parameters = {CustomEffect::Parameter{.name = "unused", .value = {1}}},
                               .path = ""}}};
  EXPECT_OK(validate(look));
  const Image input = middle_grey();
  EXPECT_EQ(
      unsupported(cpu::device(cpu::Options{.threads = 1}).value(), look, {.color = memory(input)}).value(),
      std::vector<std::string>{"effect.same.enabled"});
}

TEST(PostApiV1, AChainRuns) {
  const Image input = middle_grey();
  Image picture(4, 2, bytes);
  const Matrix projection{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, -1, 0, 0, -1, 0};
  const std::array<float, 2> jitter = taa_jitter(1, 8);
  EXPECT_NE(jittered(projection, jitter, 4, 2), projection);
  const Frame frame{.color = memory(input),
                    .depth = {},
                    .motion = {},
                    .normals = {},
                    .bloom_mask = {},
                    .depth_convention = DepthConvention::minus_one_to_one,
                    .camera = FrameCamera{.view = FrameCamera().view, .projection = projection},
                    .jitter = jitter,
                    .dt = 0.1f,
                    .cut = true,
                    .index = 3};
  const Target target(memory(picture), Rect{.x = 1, .y = 0, .width = 3, .height = 2});
  EXPECT_EQ(Target(target.surface).viewport, (Rect{0, 0, 4, 2}));

  PostChain first(device()), chain = std::move(first);
  ASSERT_OK(chain.run(looks::none(), frame, target, DebugOptions{.show = "", .time_passes = true}));
  EXPECT_EQ(picture.row<std::uint8_t>(0)[4], 118);
  const FrameStats& stats = chain.stats();
  const PassStats& last = stats.passes.back();
  EXPECT_TRUE(mentions(last.name, {"encode"}));
  EXPECT_TRUE(last.width == 3 && last.height == 2 && last.bytes > 0 && last.milliseconds > 0);
  EXPECT_TRUE(stats.target_bytes < 4096 && !stats.pictures.empty());
  EXPECT_EQ(preroll_frames(looks::none(), frame.dt), 0);
}

TEST(PostApiV1, Luts) {
  const Lut identity = identity_lut(2), baked = bake_lut(device(), looks::none(), 2).value();
  const Lut::Table& cube = baked.cube;
  EXPECT_TRUE(baked.curves.size == 0 && cube.size == 2 && cube.domain_min[0] == 0 && cube.domain_max[0] == 1);
  EXPECT_NEAR(cube.entries[1][0], identity.cube.entries[1][0], 1e-3);
}

TEST(PostApiV1, Devices) {
  for (const Backend backend : {Backend::gl, Backend::gles, Backend::vulkan}) {
    Device opened = open_device(HeadlessOptions{.backend = backend, .debug = false}).value();
    const DeviceInfo& info = opened.info();
    EXPECT_TRUE(!info.api.empty() && !info.name.empty() && info.max_image_size >= 2048 && info.runs_shaders);
  }
  Device processor = cpu::device().value();
  EXPECT_FALSE(processor.info().software);
  std::vector<Warning> seen;
  processor.on_warning(WarningHandler(
      [&](const Warning& warning) { seen.push_back({.message = warning.message, .key = warning.key}); }));
  Image image = middle_grey();
  ASSERT_OK(PostChain(processor).run({}, {.color = memory(image)}, memory(image)));
  EXPECT_EQ(seen.at(0).key, "ssao.enabled");
}

// tests/gl and tests/vulkan draw with these on real hosts.
TEST(PostApiV1, HostsContexts) {
  const gl::GetProcAddress finds_nothing = [](const char*) -> void* { return nullptr; };
  EXPECT_FALSE(gl::attach(finds_nothing, gl::AttachOptions{.restore_state = false}));
  gl::abandon(cpu::device().value());
  const Surface texture = gl::texture(7, 4, 2);
  EXPECT_TRUE(texture.kind == Surface::Kind::texture && texture.handle == 7 &&
              texture.origin == Origin::bottom);
  EXPECT_EQ(gl::framebuffer(0, 4, 2).kind, Surface::Kind::framebuffer);

  EXPECT_FALSE(vulkan::attach(vulkan::Host{.get_instance_proc_addr = nullptr,
                                           .instance = {},
                                           .physical_device = {},
                                           .device = {},
                                           .frames_in_flight = 2,
                                           .pipeline_cache = {},
                                           .sampler_anisotropy = false}));
  Result<vulkan::Recording> recording = vulkan::Recording::begin(device(), VK_NULL_HANDLE);
  EXPECT_FALSE(recording && recording->surface(vulkan::HostImage{.image = {},
                                                                 .format = VK_FORMAT_R8G8B8A8_UNORM,
                                                                 .width = 4,
                                                                 .height = 2,
                                                                 .layout = VK_IMAGE_LAYOUT_UNDEFINED,
                                                                 .final_layout = VK_IMAGE_LAYOUT_GENERAL,
                                                                 .layer = 0}));
}

TEST(PostApiV1, ShaderExport) {
  ExportOptions options{.width = 16,
                        .height = 8,
                        .target = TargetFormat::rgba8,
                        .origin = Origin::top,
                        .alpha = Alpha::opaque,
                        .depth = false,
                        .motion = false,
                        .normals = false,
                        .bloom_mask = false,
                        .depth_convention = DepthConvention::zero_to_one,
                        .camera = std::nullopt,
                        .dt = 0.1f,
                        .on_warning = {}};
  for (const TargetFormat format :
       {TargetFormat::srgb8_a8, TargetFormat::rgb10_a2, TargetFormat::rgba16f, TargetFormat::rgba32f}) {
    options.target = format;
    EXPECT_OK(ShaderExport::create(looks::none(), options));
  }
  ShaderExport exported = ShaderExport::create(looks::none(), options).value();
  for (const ShaderLanguage language : {ShaderLanguage::hlsl, ShaderLanguage::glsl, ShaderLanguage::spirv}) {
    const std::vector<ExportedFile> files = exported.files(language).value();
    const TempDir dir;
    ASSERT_OK(io::write_export(dir.path(), files));
    EXPECT_EQ(files.back().name, "chain.json");
    EXPECT_EQ(read_bytes(dir / "chain.json").size(), files.back().bytes.size());
  }
  const ExportedFrame frame =
      exported.advance(looks::none(), {.depth_convention = DepthConvention::linear}).value();
  EXPECT_TRUE(frame.number == 0 && !frame.constants.empty());
}

TEST(PostApiV1, TheCProgramRuns) {
  EXPECT_EQ(halation_c_program_v1(), 0) << "is the line of c_program_v1.c that failed";
}

}  // namespace
}  // namespace halation::test
