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
  // Written so for llvmpipe, which runs both sides of a branch: given a plain index it unrolls the loop to
  // the array's length, and given a test at the top it runs the body once more. Spare taps weigh nothing.
  int first = 0;
  do {
    for (int i = 0; i < 4; ++i) {
      vec4 tap = taps[(first + i) & 31];
      sum += tap.z * sample_glow(source, uv + tap.xy);
    }
    first += 4;
  } while (first < tap_count);
  result = store_glow(sum);
}
