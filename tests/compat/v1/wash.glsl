// Uses every name that a custom effect is given.
vec4 effect(vec4 color, vec2 uv) {
  vec3 beside = source((vec2(pixel) + vec2(1.5, 0.5)) * frame.texel).rgb;
  float drift = 1e-6 * uv.x * (frame.time + float(frame.index)) / float(frame.size.x);
  return vec4(mix(color.rgb, luminance(beside) + params.tint, params.amount) + drift, color.a);
}
