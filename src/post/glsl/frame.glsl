// What every pass of the chain knows. Pixel (0, 0) and uv (0, 0) are the top left corner.
layout(std140) uniform Frame {
  ivec2 size;  // Of the full-size picture.
  vec2 texel;  // 1 / size.
  float time;  // Seconds.
  int index;
}
frame;
