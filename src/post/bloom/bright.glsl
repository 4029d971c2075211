// The light that glows, at half size, inside a black border of one texel.
#include "post/bloom/source.glsl"
#include "post/glsl/picture.glsl"

layout(std140) uniform Params {
  BloomSource source;
};

layout(location = 0) out vec4 result;

// Weighted light, and its weight.
vec4 light_at(ivec2 at) {
  ivec2 inside = clamp(at, ivec2(0), frame.size - 1);
  vec3 light = at == inside ? max(load_picture(inside).rgb, 0.0) * bloom_mask_at(inside) : vec3(0.0);
  return vec4(light, 1.0) * bloom_firefly_weight(light);
}

void main() {
  ivec2 corner = 2 * (ivec2(gl_FragCoord.xy) - 1);
  vec4 sum = light_at(corner) + light_at(corner + ivec2(1, 0)) + light_at(corner + ivec2(0, 1)) +
             light_at(corner + ivec2(1, 1));
  vec3 mean = sum.rgb / sum.a;
  result = store_glow(vec4(mean * bloom_over_threshold(mean, source), 0.0));
}
