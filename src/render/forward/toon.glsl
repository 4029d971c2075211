// Toon shading: a ramp in place of the cosine, and a rim light.
#include "post/ssao/occlusion.glsl"
#include "render/environment/environment.glsl"
#include "render/forward/coverage.glsl"
#include "render/lighting/lights.glsl"
#include "render/lighting/targets.glsl"

#ifdef HAS_RAMP
uniform sampler2D ramp;
#endif

// A shadow moves along the ramp, so that it has the colour of the unlit side.
vec3 ramped(vec3 normal, Incoming incoming) {
  float along = smoothstep(lights.ramp_start, lights.ramp_end, 0.5 + 0.5 * dot(normal, incoming.direction));
  along *= incoming.visibility;
#ifdef HAS_RAMP
  vec3 share = decoded(textureLod(ramp, vec2(along, 0.5), 0.0).rgb, RAMP_IS_SRGB == 1);
#else
  vec3 share = vec3(along);
#endif
  return share * incoming.light / pi;
}

vec3 direct_light(vec3 normal, vec3 shadow_normal) {
  vec3 light = vec3(0.0);
#ifdef SUN
  // The ramp lights a body past its terminator, where the map would have it shadow itself. There the
  // lookup moves through the body to its sunny side.
  float turned_away = 1.0 - smoothstep(-0.05, 0.15, dot(shadow_normal, lights.to_sun));
  light += ramped(normal, sun_at(v_position, shadow_normal, turned_away * v_rim_and_girth.w));
#endif
#ifdef LOCAL_LIGHTS
  ivec2 entries = local_light_entries();
  if (entries.x < entries.y) {
    do {
      light += ramped(normal, local_light_at(entries.x, v_position, shadow_normal));
    } while (++entries.x < entries.y);
  }
#endif
  return light;
}

void main() {
  vec4 base = base_color();
  vec3 normal = shading_normal();
  float open = min(baked_occlusion(), visibility_at(ivec2(gl_FragCoord.xy), -v_position.z));
  float rim = lights.rim * pow(clamp(1.0 - normal.z, 1e-9, 1.0), lights.rim_power);
  vec3 light =
      direct_light(normal, smooth_normal()) + ambient_diffuse(normal) * open + rim * v_rim_and_girth.rgb;
  light = light * base.rgb * cascade_tint(-v_position.z) + emitted_light();
  write_light(vec4(light, 1.0) * coverage(base.a), v_position, vec3(0.0), vec3(0.0));
}
