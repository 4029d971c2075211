// Looks as version 1 stored and spelled them.
#include <halation/io/look.hpp>
#include <halation/settings.hpp>

#include <sstream>

#include "compat/released.hpp"
#include "support/chain.hpp"

namespace halation::test {
namespace {

void set_up_to_bloom(Look& look) {
  look.chain.order = ChainOrder::classic;
  look.chain.quality = Quality::low;
  look.input.decode = InputDecode::gamma22;
  look.hdr.storage = HdrStorage::float16;
  look.hdr.range = 3;
  look.hdr.mosaic_blur = true;
  look.camera.focal_length_mm = 37.5f;
  look.camera.f_stop = 4;
  look.camera.sensor_height_mm = 18;
  look.ssao.enabled = false;
  look.ssao.radius = 0.375f;
  look.ssao.intensity = 0.75f;
  look.reflections.enabled = true;
  look.reflections.intensity = 0.75f;
  look.reflections.max_distance = 15;
  look.reflections.thickness = 0.225f;
  look.reflections.max_roughness = 0.45f;
  look.taa.enabled = false;
  look.taa.feedback = 0.675f;
  look.dof.enabled = true;
  look.dof.method = DofMethod::hexagonal;
  look.dof.blend = DofBlend::ramp;
  look.dof.focus_distance = 4.5f;
  look.dof.focus_point = {0.45f, 0.4f};
  look.dof.ramp_start = 3.75f;
  look.dof.ramp_end = 15;
  look.dof.max_blur = 0.0225f;
  look.dof.blades = 6;
  look.dof.rotation = 15;
  look.motion_blur.enabled = true;
  look.motion_blur.method = MotionBlurMethod::simple;
  look.motion_blur.shutter_angle = 135;
  look.motion_blur.max_length = 0.15f;
  look.aberration.enabled = true;
  look.aberration.amount = 0.00075f;
  look.bloom.enabled = false;
  look.bloom.method = BloomMethod::dual_kawase;
  look.bloom.intensity = 0.03f;
  look.bloom.radius = 0.045f;
  look.bloom.tint = {0.9f, 0.8f, 0.7f};
  look.bloom.threshold_mode = BloomThreshold::soft_knee;
  look.bloom.threshold = 0.45f;
  look.bloom.threshold_end = 0.6f;
  look.bloom.knee = 0.375f;
  look.bloom.firefly_weighting = true;
  look.bloom.adds_alpha = false;
  look.bloom.dirt.path = released("white.png");
  look.bloom.dirt_intensity = 3;
  look.bloom.mask.path = released("white.png");
  look.bloom.kernel_size = 9;
  look.bloom.sigma = 0.75f;
}

void set_from_exposure(Look& look) {
  look.exposure.ev = 0.25f;
  look.exposure.automatic = true;
  look.exposure.metering = Metering::average;
  look.exposure.low_percentile = 7.5f;
  look.exposure.high_percentile = 67.5f;
  look.exposure.min_ev = -12;
  look.exposure.max_ev = 12;
  look.exposure.speed_up = 2.25f;
  look.exposure.speed_down = 0.75f;
  look.vignette.enabled = true;
  look.vignette.intensity = 0.3f;
  look.vignette.start = 0.15f;
  look.tonemap.op = ToneMapper::aces_hill;
  look.tonemap.exponential_rate = 0.9f;
  look.grade.enabled = false;
  look.grade.temperature = 4880;
  look.grade.tint = 0.1f;
  look.grade.contrast = 0.75f;
  look.grade.saturation = 0.75f;
  look.grade.lift = {0.01f, 0.02f, 0.03f};
  look.grade.gamma = {0.9f, 0.8f, 0.7f};
  look.grade.gain = {0.9f, 0.8f, 0.7f};
  look.grain.enabled = true;
  look.grain.intensity = 0.0112f;
  look.grain.size = 0.0009f;
  look.grade.lut.path = released("warm.cube");
  look.grade.lut_space = LutSpace::linear;
  look.grade.lut_interpolation = LutInterpolation::trilinear;
  look.fxaa.enabled = true;
  look.fxaa.threshold = 0.0938f;
  look.fxaa.subpixel = 0.375f;
  look.sharpen.enabled = true;
  look.sharpen.intensity = 0.375f;
  look.output.transfer = Transfer::gamma22;
  look.output.dither = false;
  look.output.bits = 16;
  look.output.paper_white_nits = 152;
  look.output.peak_nits = 750;
  look.shadows.method = ShadowMethod::exponential_variance;
  look.shadows.softness = 0.75f;
  look.shadows.bias = 0.75f;
  look.shadows.distance = 30;
  look.shadows.cascades = 4;
  look.shadows.fit = CascadeFit::tight;
  look.shadows.resolution0 = 256;
  look.shadows.resolution1 = 128;
  look.shadows.resolution2 = 64;
  look.shadows.resolution3 = 32;
  look.shadows.split1 = 3;
  look.shadows.split2 = 6;
  look.shadows.split3 = 12;
  look.shadows.spot_resolution = 48;
  look.shadows.show_cascades = true;
  look.toon.enabled = true;
  look.toon.ramp_start = 0.225f;
  look.toon.ramp_end = 0.262f;
  look.toon.rim = 0.825f;
  look.toon.rim_power = 1.12f;
  look.outline.enabled = true;
  look.outline.width = 1.5f;
  look.outline.color = {0.009f, 0.0064f, 0.0084f};
  look.outline.depth_threshold = 0.003f;
  look.outline.crease_angle = 45;
}

TEST(LookV1, AFileWithEveryKeyOpensWhole) {
  const Result<Look> read = io::read_look(released("look.toml"));
  ASSERT_OK(read);
  Look expected;
  set_up_to_bloom(expected);
  set_from_exposure(expected);
  for (const Setting& setting : settings())
    EXPECT_EQ(to_text(get(*read, setting.key).value()), to_text(get(expected, setting.key).value()))
        << setting.key;
  EXPECT_TRUE(read->bloom.dirt.data && read->bloom.mask.data && read->grade.lut.data);

  ASSERT_EQ(read->effects.size(), 2u);
  const CustomEffect& wash = read->effects[0];
  EXPECT_EQ(wash.name, "wash");
  EXPECT_EQ(wash.path, released("wash.glsl"));
  EXPECT_EQ(wash.glsl, read_bytes(wash.path));
  EXPECT_EQ(wash.after, "bloom");
  EXPECT_EQ(wash.space, EffectSpace::display);
  EXPECT_TRUE(wash.reads_neighbours && wash.enabled);
  EXPECT_EQ(get(*read, "effect.wash.amount").value(), SettingValue(0.25));
  EXPECT_EQ(get(*read, "effect.wash.tint").value(), SettingValue(std::vector{1.0, 0.5, 0.25}));
  EXPECT_FALSE(read->effects[1].enabled);
  EXPECT_TRUE(mentions(read->effects[1].glsl, {"1.0 - color.rgb"}));
}

TEST(LookV1, CustomGlslKeepsItsNames) {
  Look look = linear_look();
  look.effects = io::read_look(released("look.toml")).value().effects;
  // In the first frame the shader's other terms are zero, which leaves sRGB (0.25, 0.125, 0.0625).
  const Pixel washed = run(look, grey(4, 4, 0)).pixel(2, 2);
  EXPECT_NEAR(washed[0], 0.05088, 1e-4);
  EXPECT_NEAR(washed[1], 0.01435, 1e-4);
}

// A stored look gives only what differs from its base, so the bases are part of the format.
TEST(LookV1, BuiltInLooksKeepTheirValuesAndNoRangeShrinks) {
  std::istringstream lines(read_bytes(released("settings.txt")));
  int keys = 0;
  for (std::string line, key, value; std::getline(lines, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream words(line);
    words >> key;
    ++keys;
    Look changed;
    for (const Look& look : {looks::none(), Look{}, looks::classic(), looks::cinematic(), looks::toon()}) {
      words >> value;
      ASSERT_OK(set(changed, key, value));
      EXPECT_EQ(get(look, key).value(), get(changed, key).value()) << key << " was " << value;
    }
    while (words >> value) EXPECT_OK(set(changed, key, value));
  }
  EXPECT_EQ(keys, 111);
}

class LookV1Choices : public testing::Test {
 protected:
  template <class Enum>
  void expect_choices(const char* key, Enum& field,
                      const std::vector<std::pair<Enum, std::string>>& choices) {
    for (const auto& [value, name] : choices) {
      field = value;
      EXPECT_EQ(get(look, key).value(), SettingValue(name)) << key;
    }
  }

  Look look;
};

TEST_F(LookV1Choices, EachEnumeratorKeepsItsName) {
  expect_choices("chain.order", look.chain.order,
                 {{ChainOrder::film, "film"}, {ChainOrder::classic, "classic"}});
  expect_choices("chain.quality", look.chain.quality,
                 {{Quality::low, "low"}, {Quality::medium, "medium"}, {Quality::high, "high"}});
  expect_choices("input.decode", look.input.decode,
                 {{InputDecode::srgb, "srgb"}, {InputDecode::gamma22, "gamma22"}});
  expect_choices("hdr.storage", look.hdr.storage,
                 {{HdrStorage::automatic, "auto"},
                  {HdrStorage::float16, "float16"},
                  {HdrStorage::r11g11b10, "r11g11b10"},
                  {HdrStorage::scaled, "scaled"},
                  {HdrStorage::rgbm, "rgbm"},
                  {HdrStorage::rgbd, "rgbd"},
                  {HdrStorage::rgbe, "rgbe"},
                  {HdrStorage::multi_exposure, "multi-exposure"},
                  {HdrStorage::mosaic, "mosaic"}});
  expect_choices("dof.method", look.dof.method,
                 {{DofMethod::bokeh, "bokeh"}, {DofMethod::hexagonal, "hexagonal"}});
  expect_choices("dof.blend", look.dof.blend, {{DofBlend::lens, "lens"}, {DofBlend::ramp, "ramp"}});
  expect_choices(
      "motion_blur.method", look.motion_blur.method,
      {{MotionBlurMethod::reconstruction, "reconstruction"}, {MotionBlurMethod::simple, "simple"}});
  expect_choices("bloom.method", look.bloom.method,
                 {{BloomMethod::physical, "physical"},
                  {BloomMethod::kawase, "kawase"},
                  {BloomMethod::dual_kawase, "dual-kawase"},
                  {BloomMethod::gaussian, "gaussian"}});
  expect_choices("bloom.threshold_mode", look.bloom.threshold_mode,
                 {{BloomThreshold::none, "none"},
                  {BloomThreshold::smoothstep, "smoothstep"},
                  {BloomThreshold::soft_knee, "soft-knee"}});
  expect_choices("exposure.metering", look.exposure.metering,
                 {{Metering::histogram, "histogram"}, {Metering::average, "average"}});
  expect_choices("tonemap.operator", look.tonemap.op,
                 {{ToneMapper::automatic, "auto"},
                  {ToneMapper::none, "none"},
                  {ToneMapper::exponential, "exponential"},
                  {ToneMapper::reinhard, "reinhard"},
                  {ToneMapper::aces, "aces"},
                  {ToneMapper::aces_hill, "aces-hill"},
                  {ToneMapper::simple_filmic, "simple-filmic"},
                  {ToneMapper::pbr_neutral, "pbr-neutral"},
                  {ToneMapper::agx, "agx"},
                  {ToneMapper::false_color, "false-color"}});
  expect_choices("grade.lut_space", look.grade.lut_space,
                 {{LutSpace::display, "display"}, {LutSpace::linear, "linear"}});
  expect_choices(
      "grade.lut_interpolation", look.grade.lut_interpolation,
      {{LutInterpolation::tetrahedral, "tetrahedral"}, {LutInterpolation::trilinear, "trilinear"}});
  expect_choices("output.transfer", look.output.transfer,
                 {{Transfer::srgb, "srgb"},
                  {Transfer::gamma22, "gamma22"},
                  {Transfer::linear, "linear"},
                  {Transfer::pq, "pq"}});
  expect_choices("shadows.method", look.shadows.method,
                 {{ShadowMethod::none, "none"},
                  {ShadowMethod::hard, "hard"},
                  {ShadowMethod::pcf, "pcf"},
                  {ShadowMethod::variance, "variance"},
                  {ShadowMethod::exponential_variance, "exponential-variance"}});
  expect_choices("shadows.fit", look.shadows.fit,
                 {{CascadeFit::stable, "stable"}, {CascadeFit::tight, "tight"}});
}

}  // namespace
}  // namespace halation::test
