// Colour look-up tables.
#include "core/error.hpp"
#include "core/setting_rows.hpp"
#include "post/chain_builder.hpp"
#include "post/effect.hpp"
#include "post/lut/tables.hpp"
#include "post/storage/probe.hpp"

namespace halation {

constexpr std::string_view enum_name(LutSpace value) {
  switch (value) {
    case LutSpace::display: return "display";
    case LutSpace::linear: return "linear";
  }
  return {};
}

constexpr std::string_view enum_name(LutInterpolation value) {
  switch (value) {
    case LutInterpolation::tetrahedral: return "tetrahedral";
    case LutInterpolation::trilinear: return "trilinear";
  }
  return {};
}

}  // namespace halation

namespace halation::post {
namespace {

void describe(SettingRows& rows) {
  const GradeSettings& grade = rows.look.grade;
  rows.add("grade.lut", grade.lut, "A look-up table: a .cube file, or a Hald or strip PNG.");
  rows.add("grade.lut_space", grade.lut_space, "What the LUT takes and returns; display is sRGB-encoded.");
  rows.add("grade.lut_interpolation", grade.lut_interpolation,
           "tetrahedral keeps greys grey; trilinear is one filtered tap at half precision.");
}

void add(ChainBuilder& chain) {
  const GradeSettings& grade = chain.look().grade;
  const auto lut = chain.asset("grade.lut", grade.lut);
  if (!lut) return;
  graph::FrameGraph& graph = chain.graph();
  if (lut->view)
    return graph.fail(fail("grade.lut is a baked view transform; give it to tonemap.lut instead"));

  // Filtering 32-bit floats is optional in WebGL 2, but fetching them is not.
  const bool filters = grade.lut_interpolation == LutInterpolation::trilinear;
  const bool as_halves = filters && !prefers_whole_floats(graph.device());
  const auto [curves, cube, params] =
      upload_lut(graph, "grade.lut", lut, as_halves ? gpu::Format::rgba16f : gpu::Format::rgba32f);
  if (graph.failed()) return;
  chain.stage({.name = "lut",
               .shader = "post/lut/lut.glsl",
               .space = grade.lut_space == LutSpace::display ? Space::display : Space::linear,
               .defines = {lut_filters(filters),
                           {"LUT_HAS_UNIT_CUBE",
                            lut->cube.domain_min == Rgb{0, 0, 0} && lut->cube.domain_max == Rgb{1, 1, 1}},
                           {"LUT_CURVE_ROW", lut_curve_row}},
               .inputs = {{"lut_curves", curves}, {"lut_cube", cube, filters ? gpu::linear : gpu::point}},
               .params = params});
}

}  // namespace

extern const Effect lut_effect{"lut", describe, add};

}  // namespace halation::post
