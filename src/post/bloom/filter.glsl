// One step down or up the pyramid: a sum of bilinear taps, and on the way up the level's own light.
#include "post/glsl/storage.glsl"

uniform sampler2D source;
uniform sampler2D own;

layout(std140) uniform Params {
  vec2 texel;
  float own_weight;
  vec4 taps[16];  // An offset in uv, and a weight.
};

layout(location = 0) out vec4 result;

// Light that would leave the picture is reflected back, so none is lost and a flat field stays flat.
vec2 mirrored(vec2 uv) {
  return 1.0 - abs(1.0 - abs(uv));
}

void main() {
  ivec2 here = ivec2(gl_FragCoord.xy);
  // Offsets are for an odd texel. An even one lies on the other side of its source texel's centre.
  vec2 side = ENLARGES == 1 ? vec2(2 * (here & 1) - 1) : vec2(1.0);
  vec2 uv = gl_FragCoord.xy * texel;
  vec3 sum = vec3(0.0);
  for (int i = 0; i < TAP_COUNT; ++i)
    sum += taps[i].z * sample_glow(source, mirrored(uv + side * taps[i].xy)).rgb;
#ifdef HAS_OWN
  sum += own_weight * load_glow(own, here).rgb;
#endif
  result = store_glow(vec4(sum, 0.0));
}
