// Takes the source to the top of the pyramid: across from the picture, or down from `narrow`.
// Each texel is weighed by the area of a tent above it, which keeps flatness, energy and centre at any ratio.
#include "post/bloom/source.glsl"
#include "post/glsl/picture.glsl"

uniform sampler2D narrow;

layout(std140) uniform Params {
  BloomSource source;
  float scale;
  int source_size;
  int tap_count;
};

layout(location = 0) out vec4 result;

// The area under a unit tent, from its middle to x.
float tent_area(float x) {
  x = clamp(x, -1.0, 1.0);
  return x - 0.5 * x * abs(x);
}

vec3 light_at(int index) {
  int mirrored = max(index, -1 - index);
  mirrored = max(min(mirrored, 2 * source_size - 1 - mirrored), 0);
#ifdef HAS_NARROW
  return load_glow(narrow, ivec2(gl_FragCoord.x, mirrored)).rgb;
#else
  ivec2 at = ivec2(mirrored, gl_FragCoord.y);
  return bloom_source(load_picture(at).rgb, at, source);
#endif
}

void main() {
#ifdef HAS_NARROW
  float centre = gl_FragCoord.y;
#else
  float centre = gl_FragCoord.x;
#endif
  float first = floor((centre - 1.0) / scale);
  float edge = first * scale - centre, area = -0.5;
  vec4 sum = vec4(0.0);
  int index = int(first), end = index + tap_count;
  do {
    edge += scale;
    float weight = tent_area(edge) - area;
    area += weight;
    vec3 light = light_at(index);
    sum += weight * bloom_firefly_weight(light) * vec4(light, 1.0);
  } while (++index < end);
  result = store_glow(vec4(sum.rgb / sum.a, 0.0));
}
