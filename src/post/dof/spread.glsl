// How far a blur has to spread a texel of a given radius. Going to the grid and back already blurs as much
// as a radius of one texel, so small radii need less than their own size.
float spread_of(float radius) {
  return clamp(1.3 * abs(radius) - 0.9, 0.0, abs(radius));
}
