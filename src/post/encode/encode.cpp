// Encoding: the last stage, which turns light into what the target stores.
#include <cmath>

#include "core/half.hpp"
#include "core/setting_rows.hpp"
#include "post/chain_builder.hpp"
#include "post/color_space/color_space.hpp"
#include "post/effect.hpp"
#include "post/encode/encode.hpp"

namespace halation::post {
namespace {

void describe(SettingRows& rows) {
  const OutputSettings& output = rows.look.output;
  rows.add("output.transfer", output.transfer,
           "The display's transfer function; pq is HDR10, in Rec. 2020. EXR, HDR and PFM files are always "
           "linear.");
  rows.add("output.dither", output.dither, "Hides banding under noise of less than one code.");
  rows.add_listed("output.bits", output.bits, {"8", "16", "32"},
                  "Bits for each channel of a file: PNG and TIFF have 8 or 16, and 32 makes an EXR or TIFF "
                  "linear float.");
  rows.add("output.paper_white_nits", output.paper_white_nits, {10, 10000, "nits"},
           "With pq, the luminance of a scene-linear value of 1.");
  rows.add("output.peak_nits", output.peak_nits, {100, 10000, "nits"},
           "With pq, the display's peak. Light above three quarters of it rolls off.");
}

// A baked view has a shoulder of its own, so at PQ's full range it gets no second one.
float peak_nits(const Look& look) {
  const auto& lut = look.tonemap.lut.data;
  return lut && lut->view && look.output.peak_nits >= 10000 ? 1e9f : look.output.peak_nits;
}

Space space_for(Transfer transfer, Alpha alpha) {
  if (transfer == Transfer::srgb) return Space::display;
  return transfer == Transfer::linear && alpha == Alpha::premultiplied ? Space::linear_premultiplied
                                                                       : Space::linear;
}

void add(ChainBuilder& chain) {
  const OutputSettings& settings = chain.look().output;
  const Output& output = chain.output();
  const Surface& surface = output.target.surface;
  const gpu::Format format = chain.graph().describe(output.resource).format;

  const bool is_scene_linear = settings.transfer == Transfer::linear && output.bits == 0;
  const bool holds_halves = format == gpu::Format::rgba16f || surface.format.type == SampleType::f16;
  // A float target with a display curve is on its way to a display of output.bits.
  const int bits = output.bits != 0 ? output.bits : settings.bits;
  const Space space = space_for(settings.transfer, surface.format.alpha);
  add_output_space(chain, is_scene_linear);
  chain.stage({.name = "encode",
               .shader = "post/encode/encode.glsl",
               .space = space,
               .defines = {encode_transfer(settings.transfer),
                           encode_bounded(!is_scene_linear),
                           encode_dithers(settings.dither && !is_scene_linear),
                           encode_premultiplies(space != Space::linear_premultiplied &&
                                                surface.format.alpha == Alpha::premultiplied),
                           {"ENCODE_INTO_SRGB_FORMAT", format == gpu::Format::srgb8_a8}},
               .params = EncodeParams{settings.paper_white_nits, peak_nits(chain.look()),
                                      1 / (std::exp2(float(bits)) - 1), holds_halves ? half_max : 3e38f}});
}

}  // namespace

extern const Effect encode_effect{"encode", describe, add};

}  // namespace halation::post
