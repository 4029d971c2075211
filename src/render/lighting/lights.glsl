// Punctual lights with tiled light culling: the sun, and the local lights that reach this pixel's tile.
//
// lights.cpp lists each screen tile's lights in frame_data. A shader loops over tile_light_range(), and
// sample_local_light() applies the inverse-square law, the range window and the spot cone of
// KHR_lights_punctual, and then the light's shadow map.
#include "render/glsl/data.glsl"
#include "render/shadows/shadows.glsl"

layout(std140) uniform Lights {
  vec3 to_sun;
  int first_tile;  // In frame_data.
  vec3 sun_illuminance;
  int tile_columns;
  float ramp_start, ramp_end, rim, rim_power;
  int tile_shift;
  int first_light, light_count;
  float sun_radius;  // Radians.
  // The first LAMP_COUNT are wide lamps, with their radius in w. Samples of the sky follow, with their solid
  // angle. A loop over the lamps needs an #if, since Microsoft's compiler warns of one that never runs.
  vec4 to_environment[max_environment_lights];
  vec4 environment_illuminance[max_environment_lights];
}
lights;

// Light that comes through from behind is tested where it enters.
vec3 lit_side(vec3 normal, vec3 l) {
#ifdef DIFFUSE_TRANSMISSION
  return faceforward(normal, -l, normal);
#else
  return normal;
#endif
}

// From 0 in shadow to 1, for one of the lights that stand for the environment. Their maps are the first.
float environment_visibility(int index, vec3 position, vec3 normal) {
#ifdef LOCAL_SHADOWS
  return lamp_visibility(index, position, normal);
#else
  return 1.0;
#endif
}

// The two below are written out, since llvmpipe unrolls no loop that holds another, and then gathers each
// uniform for each pixel.
vec2 lamp_visibilities(vec3 position, vec3 normal) {
  vec2 visible = vec2(1.0);
#if LAMP_COUNT > 0
  visible.x = environment_visibility(0, position, lit_side(normal, lights.to_environment[0].xyz));
#endif
#if LAMP_COUNT > 1
  visible.y = environment_visibility(1, position, lit_side(normal, lights.to_environment[1].xyz));
#endif
  return visible;
}

#ifdef SAMPLES_SKY
vec3 sky_visibilities(vec3 position, vec3 normal) {
  return vec3(environment_visibility(LAMP_COUNT, position, normal),
              environment_visibility(LAMP_COUNT + 1, position, normal),
              environment_visibility(LAMP_COUNT + 2, position, normal));
}
#endif

#ifdef LOCAL_LIGHTS

// The first entry of this tile's list, and the one after its last.
ivec2 tile_light_range() {
  ivec2 tile = ivec2(gl_FragCoord.xy) >> lights.tile_shift;
  return ivec2(fetch_data(frame_data, lights.first_tile + tile.y * lights.tile_columns + tile.x).xy);
}

// Returns the visibility of the light that starts at `first`, which is 0 in shadow. `l` points to the light,
// and `illuminance` is in lux on an unshadowed surface that faces it.
float sample_light_at(int first, vec3 position, vec3 normal, out vec3 l, out vec3 illuminance) {
  vec4 origin = fetch_data(frame_data, first);     // With 1 / range^2; or a direction, with -1.
  vec4 color = fetch_data(frame_data, first + 1);  // With the shadow map's index, or -1.
  vec4 cone = fetch_data(frame_data, first + 2);   // The scaled axis, with an offset.
  vec3 to_light = origin.w < 0.0 ? origin.xyz : origin.xyz - position;
  float distance2 = max(dot(to_light, to_light), 1e-12), range_fraction2 = distance2 * max(origin.w, 0.0);
  l = to_light * inversesqrt(distance2);
  float window =
      max(1.0 - range_fraction2 * range_fraction2, 0.0) * clamp(dot(cone.xyz, l) + cone.w, 0.0, 1.0);
  illuminance = color.rgb * (window * window / distance2);
  float visibility = 1.0;
  normal = lit_side(normal, l);
  if (color.w >= 0.0 && window > 0.0) {
    bool is_point = origin.w >= 0.0 && cone.xyz == vec3(0.0);
#ifdef POINT_SHADOWS
    if (is_point) visibility = point_visibility(int(color.w), -to_light, normal);
#endif
#ifdef SPOT_SHADOWS
    if (!is_point) visibility = local_visibility(int(color.w), position, normal);
#endif
  }
  return visibility;
}

// The same for an entry of a tile's list.
float sample_local_light(int entry, vec3 position, vec3 normal, out vec3 l, out vec3 illuminance) {
  return sample_light_at(int(fetch_data(frame_data, entry).x), position, normal, l, illuminance);
}

#endif
