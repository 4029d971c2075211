// Two exposures back into light: from two targets, or from the alternate pixels of a mosaic.
#include "post/glsl/frame.glsl"
#include "post/glsl/storage.glsl"

layout(std140) uniform Params {
  Scaling bright, dark;
  int bright_parity;
}
params;

uniform sampler2D bright_target;
#ifdef HAS_DARK_TARGET
uniform sampler2D dark_target;
#endif
#ifdef HAS_UNDER
uniform sampler2D under;
#endif
layout(location = 0) out vec4 result;

// The dark exposure is the judge of overflow, since blending can bring a clipped value back into range.
// It can do so for the dark one's value too, and then all that shows is `excess`: how much more light
// the dark exposure is sure to hold.
vec3 merged(vec3 bright, vec3 dark, vec3 excess) {
  float top = params.bright.range;
  vec3 code = params.dark.range * scaled_step(dark / params.dark.range, params.dark);
  float overflow =
      max(smoothstep(0.8 * top, top, max_channel(dark)), smoothstep(1.5, 3.0, max_channel(excess / code)));
  return mix(bright, dark, overflow);
}

#ifdef HAS_DARK_TARGET

vec3 light_at(ivec2 pixel, vec3 own) {
  vec3 bright = own * params.bright.range, dark = texelFetch(dark_target, pixel, 0).rgb * params.dark.range;
  return merged(bright, dark, dark - bright);
}

#else

vec3 light_at(ivec2 pixel, vec3 own) {
  vec4 sum = vec4(0.0);
  vec3 least = vec3(1.0), most = vec3(0.0);
  for (int side = 0; side < 4; ++side) {
    ivec2 at = pixel + (2 * (side & 1) - 1) * ivec2(side >> 1, 1 - (side >> 1));
    // The edge's own pixel is of the wrong exposure, so it cannot stand in for one beyond.
    if (at != clamp(at, ivec2(0), frame.size - 1)) continue;
    vec3 other = texelFetch(bright_target, at, 0).rgb;
    sum += vec4(other, 1.0);
    least = min(least, other);
    most = max(most, other);
  }
  float low = params.bright.range, high = params.dark.range;
  bool is_bright = ((pixel.x + pixel.y) & 1) == params.bright_parity;
  if (sum.a == 0.0) return own * (is_bright ? low : high);
  vec3 mean = sum.rgb / sum.a;
  return merged((is_bright ? own : mean) * low, (is_bright ? mean : own) * high,
                is_bright ? least * high - own * low : own * high - most * low);
}

#endif

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 light = texelFetch(bright_target, pixel, 0);
  light.rgb = light_at(pixel, light.rgb);
#ifdef HAS_UNDER
  light += (1.0 - light.a) * load_light(under, pixel);
#endif
  result = store_light(light);
}
