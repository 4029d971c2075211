// The longest sweep that crosses each tile. It is zero where all that crosses moves at one speed, since
// nothing there can smear over anything else.
#include "post/glsl/storage.glsl"
#include "post/motion_blur/sweep.glsl"

uniform sampler2D fastest;
uniform sampler2D slowest;

layout(std140) uniform Params {
  MotionBlur p;
};

layout(location = 0) out vec4 result;

void main() {
  ivec2 tile = ivec2(gl_FragCoord.xy);
  ivec2 first = max(tile - p.tile_reach, 0), last = min(tile + p.tile_reach, textureSize(fastest, 0) - 1);
  vec3 most = vec3(0.0);  // A sweep and its square.
  float least = half_max;
  for (int y = first.y; y <= last.y; ++y) {
    for (int x = first.x; x <= last.x; ++x) {
      vec2 sweep = load_pair(fastest, ivec2(x, y)), apart = vec2((tile - ivec2(x, y)) * p.tile_side);
      float square = dot(sweep, sweep);
      vec2 miss = apart - sweep * clamp(dot(apart, sweep) / max(square, 1e-6), -1.0, 1.0);
      // Pixels of two tiles can be a diagonal nearer to each other than the centres are.
      if (length(miss) > 1.55 * float(p.tile_side)) continue;
      most = square > most.z ? vec3(sweep, square) : most;
      least = min(least, load_scalar(slowest, ivec2(x, y)));
    }
  }
  result = store_pair(motion_blur_unlike(sqrt(most.z), least) > 0.0 ? most.xy : vec2(0.0));
}
