// Reading a look-up table (LUT): 1D curves, and a 3D table with tetrahedral interpolation. Colour is clamped
// to each domain; results are not limited.
struct LutTable {
  vec3 scale;
  float last;
  vec3 domain_min;
};

vec3 lut_place(vec3 color, LutTable table) {
  return clamp((color - table.domain_min) * table.scale, 0.0, table.last);
}

// The entry before a place. One more always follows it.
ivec3 lut_cell(vec3 place, LutTable table) {
  return ivec3(min(place, table.last - 1.0));
}

float lut_curve(sampler2D curves, int channel, int cell, float fraction) {
  ivec2 texel = grid_cell(cell, LUT_CURVE_ROW);
  return mix(texelFetch(curves, texel, 0)[channel], texelFetch(curves, texel + ivec2(1, 0), 0)[channel],
             fraction);
}

vec3 lut_through_curves(sampler2D curves, vec3 color, LutTable table) {
  vec3 place = lut_place(color, table);
  ivec3 cell = lut_cell(place, table);
  vec3 fraction = place - vec3(cell);
  return vec3(lut_curve(curves, 0, cell.r, fraction.r), lut_curve(curves, 1, cell.g, fraction.g),
              lut_curve(curves, 2, cell.b, fraction.b));
}

// Walks from the cell's darkest corner to its brightest, along the axes in order of their fractions.
vec3 lut_through_cube(sampler3D cube, vec3 color, LutTable table) {
  vec3 place = lut_place(color, table);
  ivec3 cell = lut_cell(place, table);
  vec3 fraction = place - vec3(cell);
  ivec3 beats_next = ivec3(fraction.r >= fraction.g, fraction.g >= fraction.b, fraction.b > fraction.r);
  ivec3 beats_previous = 1 - beats_next.brg;
  float most = max_channel(fraction), least = min_channel(fraction);
  float middle = fraction.r + fraction.g + fraction.b - most - least;
  return (1.0 - most) * texelFetch(cube, cell, 0).rgb +
         (most - middle) * texelFetch(cube, cell + (beats_next & beats_previous), 0).rgb +
         (middle - least) * texelFetch(cube, cell + (beats_next | beats_previous), 0).rgb +
         least * texelFetch(cube, cell + 1, 0).rgb;
}
