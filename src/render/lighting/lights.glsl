// The sun, and the list of other lights that reach this pixel's tile.
#include "render/glsl/data.glsl"
#include "render/shadows/shadows.glsl"

layout(std140) uniform Lights {
  vec3 to_sun;
  int first_tile;  // In frame_data.
  vec3 sun_light;
  int tile_columns;
  float ramp_start, ramp_end, rim, rim_power;
  int tile_shift;
}
lights;

const float pi = 3.14159265;

// Light on its way to a point.
struct Incoming {
  vec3 direction;  // Towards the light.
  vec3 light;      // Lux on a surface that faces it, before shadows.
  float visibility;
};

Incoming sun_at(vec3 position, vec3 normal, float lift) {
  return Incoming(lights.to_sun, lights.sun_light,
                  sun_visibility(position + lights.to_sun * lift, normal, -position.z));
}

#ifdef LOCAL_LIGHTS

// The first entry of this pixel's list, and the one after its last.
ivec2 local_light_entries() {
  ivec2 tile = ivec2(gl_FragCoord.xy) >> lights.tile_shift;
  return ivec2(list_entry(frame_data, lights.first_tile + tile.y * lights.tile_columns + tile.x).xy);
}

// The falloff and cone of KHR_lights_punctual. lighting/lights.cpp writes the three vectors.
Incoming local_light_at(int entry, vec3 position, vec3 normal) {
  int first = int(list_entry(frame_data, entry).x);
  vec4 place = list_entry(frame_data, first), color = list_entry(frame_data, first + 1);
  vec4 cone = list_entry(frame_data, first + 2);
  vec3 offset = place.w < 0.0 ? place.xyz : place.xyz - position;
  float distance2 = max(dot(offset, offset), 1e-12), reach2 = distance2 * max(place.w, 0.0);
  vec3 direction = offset * inversesqrt(distance2);
  float window = max(1.0 - reach2 * reach2, 0.0) * clamp(dot(cone.xyz, direction) + cone.w, 0.0, 1.0);
  float visibility = 1.0;
#ifdef LOCAL_SHADOWS
  if (color.w >= 0.0) visibility = local_visibility(int(color.w), position, normal);
#endif
  return Incoming(direction, color.rgb * (window * window / distance2), visibility);
}

#endif
