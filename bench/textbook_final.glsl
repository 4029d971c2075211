// The baseline's second pass: all 49 taps for each full-size pixel, then the tone curve and gamma.
uniform sampler2D scene;
uniform sampler2D bright;
layout(location = 0) out vec4 result;

const float weights[7] = float[](0.00443, 0.05401, 0.24204, 0.39905, 0.24204, 0.05401, 0.00443);

void main() {
  vec2 texel = 1.0 / vec2(textureSize(bright, 0));
  vec2 uv = 0.5 * gl_FragCoord.xy * texel;
  vec4 color = texelFetch(scene, ivec2(gl_FragCoord.xy), 0);
  for (int y = 0; y < 7; ++y)
    for (int x = 0; x < 7; ++x)
      color.rgb += weights[x] * weights[y] * texture(bright, uv + vec2(x - 3, y - 3) * texel).rgb;
  result = vec4(pow(1.0 - exp(-1.2 * color.rgb), vec3(1.0 / 2.2)), color.a);
}
