// Scales scene light.
struct Exposure {
  float gain;
};

vec4 exposure(vec4 color, Exposure p) {
  return vec4(color.rgb * p.gain, color.a);
}
