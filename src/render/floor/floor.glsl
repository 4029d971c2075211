// A planar, parallax-corrected light probe: a picture of the lit floor from above. A ray is intersected with
// the floor's plane, and reads the level of the probe that is as coarse as its cone is wide there.
#ifdef HAS_FLOOR_PROBE
#include "render/floor/encoding.glsl"
#include "render/glsl/constants.glsl"

uniform sampler2D floor_probe;

layout(std140) uniform FloorProbe {
  vec4 plane;  // In view space, as are the next two.
  vec4 u, v;
  vec4 floor_box;        // The least and greatest UV of the floor, which may reach past the probe.
  vec3 hidden_radiance;  // The mean of the environment beneath it.
  float uv_per_metre;
  vec3 standing_albedo;  // The mean of what stands on it.
  float level;
}
probe;

vec4 sample_probe(vec2 at, float level) {
  float size = float(floor_probe_size) * exp2(-2.0 * level),
        left = (float(floor_probe_size) - size) * (4.0 / 3.0);
  vec2 texel = clamp(at * size, 0.5, size - 0.5) + vec2(left, 0.0);
  return decode_probe(textureLod(floor_probe, texel / vec2(floor_probe_width, floor_probe_size), 0.0),
                      probe.level);
}

// What a cone that points down sees of the floor, with the share of it that does. `spread` is the tangent of
// its half angle. Unless it `is_sharp`, only the coarsest level is read.
vec4 floor_radiance(vec3 position, vec3 direction, float spread, bool is_sharp) {
  float height = dot(probe.plane, vec4(position, 1.0));
  float travel = max(height, 0.0) / max(-dot(probe.plane.xyz, direction), 1e-3);
  vec4 hit = vec4(position + direction * travel, 1.0);
  vec2 at = vec2(dot(probe.u, hit), dot(probe.v, hit));
  float radius = max(travel * spread * probe.uv_per_metre, 0.5 / float(floor_probe_size));
  float level = clamp(0.5 * log2(radius * float(floor_probe_size)), 0.0, 1.999), lower = floor(level);
  vec2 inside = smoothstep(-radius, radius, min(at - probe.floor_box.xy, probe.floor_box.zw - at));
  // What hangs well below the floor does not see its top.
  float above = smoothstep(-0.03, -0.01, height * probe.uv_per_metre);
  vec4 seen = sample_probe(at, is_sharp ? lower + 1.0 : 2.0);
  if (is_sharp) seen = mix(sample_probe(at, lower), seen, level - lower);
  return seen * (inside.x * inside.y * above);
}
#endif
