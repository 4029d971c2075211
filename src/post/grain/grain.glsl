// Adds grey value noise that fades out toward black and white.
struct Grain {
  float cells_per_pixel;
  float deviation;
};

// Triangular noise with a deviation of 1, from Chris Wellons's hash lowbias32.
vec4 grain_noise(uvec4 seed) {
  seed = (seed ^ (seed >> 16)) * 0x7feb352du;
  seed = (seed ^ (seed >> 15)) * 0x846ca68bu;
  seed ^= seed >> 16;
  return vec4(ivec4(seed >> 16) - ivec4(seed & 0xffffu)) * (sqrt(6.0) / 65536.0);
}

vec4 grain(vec4 color, Grain p) {
  vec2 place = vec2(pixel) * p.cells_per_pixel;
  ivec2 cell = ivec2(place);
  vec2 far = place - vec2(cell), near = 1.0 - far;
  // Odd steps with no small common multiple, so that no row or frame repeats another.
  const uint across = 0x9e3779b1u, down = 0x85ebca77u, later = 0xc2b2ae3du;
  uint seed = uint(cell.x) * across + uint(cell.y) * down + uint(frame.index) * later;
  // Normalised, or the grain would be weaker between the cells' corners and show their grid.
  vec4 weights = normalize(vec4(near.x * near.y, far.x * near.y, near.x * far.y, far.x * far.y));
  float value = dot(weights, grain_noise(seed + uvec4(0u, across, down, across + down)));

  float level = clamp(luminance(color.rgb), 0.0, 1.0);
  return vec4(color.rgb + value * p.deviation * 4.0 * level * (1.0 - level), color.a);
}
