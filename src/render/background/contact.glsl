// How much sky the models hide from each point of the ground. They are taken to be solid between their
// lowest and highest surfaces. After Therrien and others, "Screen Space Indirect Lighting with Visibility
// Bitmask", 2023.
layout(std140) uniform Params {
  float size;    // Of the target.
  float height;  // Of the maps' range, as a share of their width.
}
params;

uniform sampler2D heights;  // Depth from below on the left, and from above on the right.
layout(location = 0) out vec4 result;

// The sectors below an elevation. Each of the 31 carries the same share of a floor's light.
uint sectors_below(float rise, float run) {
  return (1u << uint(31.0 * rise * rise / (rise * rise + run * run) + 0.5)) - 1u;
}

float count_bits(uint bits) {
  bits -= (bits >> 1) & 0x55555555u;
  bits = (bits & 0x33333333u) + ((bits >> 2) & 0x33333333u);
  return float((((bits + (bits >> 4)) & 0x0f0f0f0fu) * 0x01010101u) >> 24);
}

float hidden_along(vec2 from, vec2 direction, float phase) {
  uint hidden = 0u;
  float inner = 1e-5, outer = 0.004 * (1.0 + 0.6 * phase);
  do {
    vec2 at = clamp(from + direction * (0.5 * (inner + outer)), 0.004, 0.996) * vec2(0.5, 1.0);
    float bottom = textureLod(heights, at, 0.0).r,
          top = 1.0 - textureLod(heights, at + vec2(0.5, 0.0), 0.0).r;
    uint covered = sectors_below(top * params.height, inner) & ~sectors_below(bottom * params.height, outer);
    hidden |= bottom < 1.0 ? covered : 0u;
    inner = outer;
    outer *= 1.6;
  } while (inner < 0.45);
  return count_bits(hidden) / 31.0;
}

void main() {
  // The pattern repeats every 4 by 4 texels, which contact_blur.glsl averages.
  ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
  float turn = (float(cell.x * 4 + cell.y) + 0.5) / 16.0,
        phase = float((cell.y * 4 + cell.x * 5) & 15) / 16.0;
  vec2 direction = vec2(cos(turn * 1.0471976), sin(turn * 1.0471976));
  float total = 0.0;
  int spoke = 0;
  do {
    total += hidden_along(gl_FragCoord.xy / params.size, direction, phase);
    direction = mat2(0.5, 0.8660254, -0.8660254, 0.5) * direction;
  } while (++spoke < 6);
  result = vec4(total / 6.0);
}
