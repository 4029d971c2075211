// The light that glows, at half size, inside a black border of one texel.
#include "post/glsl/picture.glsl"

layout(std140) uniform Params {
  float threshold;
  float threshold_end;
  float knee;
};

layout(location = 0) out vec4 result;

vec3 light_at(ivec2 at) {
  ivec2 inside = clamp(at, ivec2(0), frame.size - 1);
  return at == inside ? max(load_picture(inside).rgb, 0.0) : vec3(0.0);
}

void main() {
  ivec2 corner = 2 * (ivec2(gl_FragCoord.xy) - 1);
  vec3 mean = 0.25 * (light_at(corner) + light_at(corner + ivec2(1, 0)) + light_at(corner + ivec2(0, 1)) +
                      light_at(corner + ivec2(1, 1)));
#if THRESHOLD_MODE == 1
  mean *= smoothstep(threshold, max(threshold_end, threshold + 1e-3), dot(mean, vec3(0.299, 0.587, 0.114)));
#endif
  result = store_light(vec4(mean, 0.0));
}
