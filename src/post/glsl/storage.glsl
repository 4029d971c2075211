// The only way in and out of the chain's targets, so that no effect depends on their formats.
// A unit target is plain: read it with texture() or texelFetch().
//
// load_*() take a texel inside the target. sample_*() are bilinear and clamped to the edge, and their
// source is bound with gpu::linear.
#include "post/glsl/color.glsl"

vec4 known_alpha(vec4 light) {
  return vec4(light.rgb, WITH_ALPHA == 1 ? light.a : 1.0);
}

#ifdef LIGHT_ENCODING
#include "post/storage/encodings.glsl"

vec4 load_light(sampler2D source, ivec2 texel) {
  return known_alpha(decode_stored(texelFetch(source, texel, 0)));
}

vec4 sample_light(sampler2D source, vec2 at) {
  return known_alpha(sample_stored(source, at));
}

vec4 store_light(vec4 light) {
  return encode_stored(known_alpha(max(sanitise(light), 0.0)));
}

#else

vec4 load_light(sampler2D source, ivec2 texel) {
  return known_alpha(texelFetch(source, texel, 0));
}

vec4 sample_light(sampler2D source, vec2 at) {
  return known_alpha(textureLod(source, at, 0.0));
}

// Rounds to the nearest half float. Drivers may truncate, which would lose light in every pass.
vec4 store_light(vec4 light) {
  return known_alpha(intBitsToFloat((floatBitsToInt(clamp(light, 0.0, half_max)) + 0x1000) & ~0x1fff));
}

#endif

#ifdef SCALED_GLOW

vec4 load_glow(sampler2D source, ivec2 texel) {
  return texelFetch(source, texel, 0) * storage_block.scaling.range;
}

vec4 sample_glow(sampler2D source, vec2 at) {
  return textureLod(source, at, 0.0) * storage_block.scaling.range;
}

vec4 store_glow(vec4 light) {
  return to_scaled(vec4(light.rgb, 0.0), storage_block.scaling);
}

#else
#define load_glow load_light
#define sample_glow sample_light
#define store_glow store_light
#endif

#ifdef PACKED_NUMBERS
#include "post/storage/numbers.glsl"

float load_scalar(sampler2D source, ivec2 texel) {
  return uintBitsToFloat(texel_to_bits(texelFetch(source, texel, 0)));
}

vec4 store_scalar(float value) {
  return bits_to_texel(floatBitsToUint(value));
}

vec2 load_pair(sampler2D source, ivec2 texel) {
  return texel_to_pair(texelFetch(source, texel, 0));
}

vec4 store_pair(vec2 value) {
  return pair_to_texel(sanitise(value.xyxy).xy);
}

#else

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

#endif
