// The radius of each pixel's circle of confusion, in pixels: negative in front of the focus.
#include "post/geometry/outline.glsl"
#include "post/glsl/storage.glsl"

layout(std140) uniform Params {
  float lens_scale;
  float focal_length;
  float max_radius;
  float ramp_start;
  float ramp_rate;
};

layout(location = 0) out vec4 result;

#ifdef HAS_FOCUS
uniform sampler2D focus;

// The thin lens, A f (d - S) / (d (S - f)), arranged to hold for a focus at infinity.
float radius_at(float depth) {
  float dioptres = 1.0 / max(load_scalar(focus, ivec2(0)), 1.01 * focal_length);
  return lens_scale * (dioptres - 1.0 / max(depth, 1e-4)) / (1.0 - focal_length * dioptres);
}
#else
float radius_at(float depth) {
  return max_radius * max(depth - ramp_start, 0.0) * ramp_rate;
}
#endif

void main() {
  float depth;
  outline_owner(ivec2(gl_FragCoord.xy), depth);
  result = store_pair(vec2(clamp(radius_at(depth), -max_radius, max_radius), 0.0));
}
