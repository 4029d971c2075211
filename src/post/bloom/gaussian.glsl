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
  // Written so for llvmpipe, which runs both sides of a branch. Given a plain index it unrolls the loop
  // to the array's length, and given a test at the top it runs the body once more.
  int i = 0;
  do {
    vec4 tap = taps[i & 31];
    sum += tap.z * sample_light(source, uv + tap.xy);
  } while (++i < tap_count);
  result = store_light(sum);
}
