// The baseline's bright pass: one bilinear tap at half size.
uniform sampler2D scene;
layout(location = 0) out vec4 result;

void main() {
  vec3 color = texture(scene, gl_FragCoord.xy * 2.0 / vec2(textureSize(scene, 0))).rgb;
  result = vec4(color * smoothstep(0.6, 0.8, dot(color, vec3(0.299, 0.587, 0.114))), 1.0);
}
