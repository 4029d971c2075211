// Adds the glow to the picture.
uniform sampler2D bloom_glow;

struct Bloom {
  vec2 glow_scale;  // From a pixel to the glow's uv.
  vec2 glow_offset;
  float intensity;
};

vec4 bloom(vec4 color, Bloom p) {
  vec3 glow = sample_light(bloom_glow, vec2(pixel) * p.glow_scale + p.glow_offset).rgb;
  return vec4(color.rgb + p.intensity * glow, color.a);
}
