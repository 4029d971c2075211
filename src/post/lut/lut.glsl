// Colour look-up table (LUT): 1D shaper curves, then a 3D table with tetrahedral or trilinear interpolation.
#include "post/lut/tables.glsl"

uniform sampler2D lut_curves;
uniform sampler3D lut_cube;

struct Lut {
  LutTable curves;
  LutTable cube;
};

vec4 lut(vec4 color, Lut p) {
#if LUT_HAS_UNIT_CUBE == 1
  p.cube = LutTable(vec3(p.cube.last), p.cube.last, vec3(0.0));  // Six uniforms fewer to read.
#endif
#ifdef HAS_LUT_CURVES
  color.rgb = lut_through_curves(lut_curves, color.rgb, p.curves);
#endif
#if defined(HAS_LUT_CUBE) && LUT_FILTERS == 1
  color.rgb = textureLod(lut_cube, (lut_place(color.rgb, p.cube) + 0.5) / (p.cube.last + 1.0), 0.0).rgb;
#elif defined(HAS_LUT_CUBE)
  color.rgb = lut_through_cube(lut_cube, color.rgb, p.cube);
#endif
  return color;
}
