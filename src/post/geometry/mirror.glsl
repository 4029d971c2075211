// Taps that leave a picture. Folding them back keeps a blur's energy, where clamping multiplies the edge's.
ivec2 mirrored_texel(ivec2 at, ivec2 size) {
  at = max(at, -1 - at);
  return max(min(at, 2 * size - 1 - at), 0);
}
