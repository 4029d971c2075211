// What the passes of motion blur share. A sweep is half a streak, in pixels.

// See MotionBlurParams.
struct MotionBlur {
  float sweep_scale;
  float max_sweep;
  float max_steps;
  int tile_side;
  int tile_reach;
};

vec2 motion_blur_sweep(vec2 velocity, MotionBlur p) {
  vec2 sweep = velocity * p.sweep_scale;
  return sweep * min(1.0, p.max_sweep / max(length(sweep), 1e-6));
}

// 0 for sweeps so alike in length that they blur as one surface, rising to 1.
float motion_blur_unlike(float a, float b) {
  return clamp(abs(a - b) / (0.25 + 0.125 * max(a, b)) - 1.0, 0.0, 1.0);
}
