// One direction of a separable Gaussian.
#include "post/glsl/storage.glsl"

uniform sampler2D source;

layout(std140) uniform Params {
  vec2 texel;
  int tap_count;
  vec4 taps[32];  // An offset in uv, and a weight.
};

layout(location = 0) out vec4 result;

void main() {
  vec2 uv = gl_FragCoord.xy * texel;
  vec4 sum = vec4(0.0);
  for (int i = 0; i < tap_count; ++i) sum += taps[i].z * sample_light(source, uv + taps[i].xy);
  result = store_light(sum);
}
