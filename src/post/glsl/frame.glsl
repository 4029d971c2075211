// What every pass of the chain knows. Pixel (0, 0) and uv (0, 0) are the top left corner.
layout(std140) uniform Frame {
  ivec2 size;  // Of the full-size picture.
  vec2 texel;  // 1 / size.
  float time;  // Seconds.
  int index;
  vec2 surface_shift;  // The jitter, once the picture has been upscaled.
  ivec4 viewport;      // Where the frame lies in the host's surfaces: x, y, width and height.
}
frame;

// Where a host's surface holds a pixel of the frame.
ivec2 surface_texel(ivec2 at, bool flipped) {
  if (flipped) at.y = frame.viewport.w - 1 - at.y;
#ifdef HAS_VIEWPORT
  at += frame.viewport.xy;
#endif
  return at;
}

// The pixel of the frame under a pixel of the picture, which may have been upscaled.
ivec2 frame_pixel(ivec2 at) {
  vec2 place = (vec2(at) + 0.5) * frame.texel * vec2(frame.viewport.zw) + frame.surface_shift;
  return clamp(ivec2(place), ivec2(0), frame.viewport.zw - 1);
}

// Integer division of values that are not negative. Signed division is slow on GPUs, and Direct3D's compiler
// warns of it.
ivec2 tile_of(ivec2 texel, int side) {
  return ivec2(uvec2(texel) / uint(side));
}

// The column and row of item `index` in rows of `width`.
ivec2 grid_cell(int index, int width) {
  return ivec2(uint(index) % uint(width), uint(index) / uint(width));
}
