// The look's input.decode for colour textures. Samplers undo sRGB, so that they filter light.
#include "post/glsl/color.glsl"

vec3 decoded(vec3 sampled, bool is_srgb) {
#ifdef DECODE_GAMMA22
  if (is_srgb) return safe_pow(linear_to_srgb(sampled), 2.2);
#endif
  return sampled;
}

vec4 decoded_premultiplied(vec4 sampled, bool is_srgb) {
#ifdef DECODE_GAMMA22
  sampled.rgb = decoded(sampled.rgb / max(sampled.a, 1e-4), is_srgb) * sampled.a;
#endif
  return sampled;
}
