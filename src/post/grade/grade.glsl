// The grading controls, on linear colour.
struct Grade {
  mat3 white_balance;
  vec4 slope;
  vec4 offset;
  vec4 power;
  float contrast;
  float saturation;
};

// Colours outside the gamut keep their sign. The limit keeps a fourth power finite.
vec3 grade_power(vec3 base, vec3 exponent) {
  return sign(base) * pow(clamp(abs(base), 1e-30, 1e8), exponent);
}

vec4 grade(vec4 color, Grade p) {
  vec3 value = 0.18 * grade_power(color.rgb * p.white_balance, vec3(p.contrast));
  value = mix(vec3(luminance(value)), value, p.saturation);
  return vec4(grade_power(value * p.slope.rgb + p.offset.rgb, p.power.rgb), color.a);
}
