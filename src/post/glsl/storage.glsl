// The only way in and out of the chain's targets, so that no effect depends on their formats.
// A unit target is plain: read it with texture() or texelFetch().
#include "post/glsl/color.glsl"

vec4 known_alpha(vec4 light) {
  return vec4(light.rgb, WITH_ALPHA == 1 ? light.a : 1.0);
}

// `texel` must be inside the target.
vec4 load_light(sampler2D source, ivec2 texel) {
  return known_alpha(texelFetch(source, texel, 0));
}

// Bilinear, clamped to the edge. Bind the source with gpu::linear.
vec4 sample_light(sampler2D source, vec2 at) {
  return known_alpha(textureLod(source, at, 0.0));
}

// Rounds to the nearest half float. Drivers may truncate, which would lose light in every pass.
vec4 store_light(vec4 light) {
  return known_alpha(intBitsToFloat((floatBitsToInt(clamp(light, 0.0, half_max)) + 0x1000) & ~0x1fff));
}

float load_scalar(sampler2D source, ivec2 texel) {
  return texelFetch(source, texel, 0).r;
}

vec4 store_scalar(float value) {
  return vec4(value);
}

vec2 load_pair(sampler2D source, ivec2 texel) {
  return texelFetch(source, texel, 0).rg;
}

vec4 store_pair(vec2 value) {
  return clamp(value, -half_max, half_max).xyxy;
}
