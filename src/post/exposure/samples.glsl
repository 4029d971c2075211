// Reads the pixels on a golden-ratio lattice, which covers the picture evenly and ignores stripes.
#include "post/exposure/readings.glsl"

void main() {
  const int count = samples_across * samples_across;
  const int stride = 2531;  // The odd number nearest to the count over the golden ratio.
  int index = int(gl_FragCoord.y) * samples_across + int(gl_FragCoord.x);
  ivec2 cell = ivec2(index * stride % count, index);
  store_reading(read_pixel((2 * cell + 1) * frame.size / (2 * count)));
}
