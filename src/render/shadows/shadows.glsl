// Shadow lookups: cascaded shadow maps (CSM) for the sun, in one atlas with the other lights' maps.
//
// 1. Choose the cascade by view depth, and blend it with the next one near the split.
// 2. Bias the receiver along its normal (normal offset), and each tap along its plane (receiver-plane bias).
// 3. Filter, as SUN_FILTER says:
//    FILTER_HARD      One depth comparison.
//    FILTER_PCF       Percentage-closer filtering: four bilinear comparisons on a rotated grid.
//    FILTER_PCSS      A blocker search, then PCF over the penumbra that it estimates (Fernando,
//                     "Percentage-Closer Soft Shadows", 2005).
//    FILTER_VARIANCE  Chebyshev's inequality on the VSM or EVSM moments of moments.glsl (Donnelly and
//                     Lauritzen, "Variance Shadow Maps", 2006).
// local.glsl has the other lights.
#include "render/glsl/constants.glsl"
#include "render/glsl/view.glsl"

#if defined(SUN_FILTER) || defined(LOCAL_SHADOWS)
layout(std140) uniform Shadows {
  mat4 view_to_sun;                 // Metres across the light, and along it from the nearest caster.
  vec4 cascade_crop[max_cascades];  // Scale and offset from there to the atlas.
  vec4 cascade_tile[max_cascades];  // The minimum and maximum UV that may be read.
  vec4 cascade_end;                 // View depths.
  vec4 cascade_texel;               // Metres.
  vec4 cascade_max_penumbra;        // The radius of the widest penumbra, in metres.
  vec4 cascade_open_until;          // The view depth up to which all is lit outside the map.
  vec4 cascade_exponent;            // 0 for VSM, and above 0 for EVSM.
  vec2 atlas_texel;
  float depth_scale;  // From metres along the light to the map's values.
  float bias;
  float softness;
  float sun_radius;  // The tangent of its angle.
  float min_deviation;
  float max_depth;  // Of a receiver in a variance map: past every caster, and short of the far plane.
  int cascades;
  int taps, lamp_taps;
}
shadows;
#endif

#ifdef HAS_SHADOW_MAP
uniform sampler2DShadow shadow_map;

// ANGLE's Direct3D back end turns textureLod() on a shadow sampler into a fetch that needs derivatives, which
// a loop of varying length cannot give.
float compare_depth(vec2 uv, float depth) {
  return textureGrad(shadow_map, vec3(uv, min(depth, 1.0)), vec2(0.0), vec2(0.0));
}
#endif
#ifdef HAS_SHADOW_DEPTHS
uniform sampler2D shadow_depths;
#endif
#ifdef HAS_SHADOW_MOMENTS
uniform sampler2D shadow_moments;
#endif

#ifdef SUN_FILTER

// The point that is being tested, and its cascade's uniforms. These are not in a struct, because Adreno keeps
// a struct's members at 16 bits in WebGL.
vec3 receiver_position;  // In the sun's space.
vec2 receiver_slope;     // Of its plane: metres along the light for each metre across.
vec4 receiver_crop, receiver_tile;
bool is_lit_outside;  // Otherwise a tap that leaves the map takes its edge.

// A tap's UV in the atlas, and the depth in metres that a blocker must be nearer than. Following the
// receiver's plane towards the light keeps a wide filter from finding the receiver itself.
vec3 tap_coordinates(vec2 offset) {
  vec2 uv = (receiver_position.xy + offset) * receiver_crop.xy + receiver_crop.zw;
  float depth =
      receiver_position.z + min(dot(receiver_slope, offset), 0.0) - 0.3 * (abs(offset.x) + abs(offset.y));
  vec2 inside = clamp(uv, receiver_tile.xy, receiver_tile.zw);
  return vec3(inside, is_lit_outside && inside != uv ? 0.0 : depth);
}

#if SUN_FILTER == FILTER_VARIANCE

// The lowest 30% of Chebyshev's upper bound is cut off, to reduce light bleeding.
float filter_shadow(int cascade) {
  vec3 coordinates = tap_coordinates(vec2(0.0));
  vec2 moments = textureLod(shadow_moments, coordinates.xy, 0.0).rg;
  float depth = clamp(coordinates.z * shadows.depth_scale, 0.0, shadows.max_depth) * 2.0 - 1.0;
  float exponent = shadows.cascade_exponent[cascade];
  float warped = exponent > 0.0 ? exp(exponent * depth) : depth;
  float min_deviation = shadows.min_deviation * (exponent > 0.0 ? warped : 1.0);
  float deviation = max(sqrt(max(moments.y - moments.x * moments.x, 0.0)), min_deviation);
  // In deviations, since the square of a small warped depth would underflow, and give 0 / 0.
  float excess = min(max(warped - moments.x, 0.0) / deviation, 2.0);
  return clamp((1.0 / (1.0 + excess * excess) - 0.3) / 0.7, 0.0, 1.0);
}

#else

float compare_tap(vec2 offset) {
  vec3 coordinates = tap_coordinates(offset);
  return compare_depth(coordinates.xy, coordinates.z * shadows.depth_scale);
}

#if SUN_FILTER == FILTER_HARD

float filter_shadow(int cascade) {
  return compare_tap(vec2(0.0));
}

#elif SUN_FILTER == FILTER_PCF

float filter_shadow(int cascade) {
  vec2 offset = vec2(0.7, 0.3) * shadows.cascade_texel[cascade] * shadows.softness;
  return 0.25 * (compare_tap(offset) + compare_tap(-offset) + compare_tap(vec2(-offset.y, offset.x)) +
                 compare_tap(vec2(offset.y, -offset.x)));
}

#else

// The blocker search: the mean distance to the blockers within `radius`. Taps are densest at the centre,
// where thin blockers matter most.
float blocker_distance(float radius, vec2 direction) {
  vec2 uv = receiver_position.xy * receiver_crop.xy + receiver_crop.zw;
  vec2 outside = abs(uv - clamp(uv, receiver_tile.xy, receiver_tile.zw)) - radius * abs(receiver_crop.xy);
  int taps = is_lit_outside && max(outside.x, outside.y) > 0.0 ? 1 : shadows.taps;
  float total = 0.0, blockers = 1e-6, tap_weight = 1.0 / float(shadows.taps);
  int tap = 0;
  do {
    vec3 coordinates = tap_coordinates(direction * (radius * float(tap) * tap_weight));
    float stored = textureLod(shadow_depths, coordinates.xy, 0.0).r;
    float is_blocker = stored < min(coordinates.z * shadows.depth_scale, 1.0) ? 1.0 : 0.0;
    total += is_blocker * stored;
    blockers += is_blocker;
    direction = rotate_by_golden_angle(direction);
  } while (++tap < taps);
  return blockers > 0.5 ? receiver_position.z - total / (blockers * shadows.depth_scale) : 0.0;
}

float filter_shadow(int cascade) {
  // Over several frames, the noise fills the gaps between the taps, both around and outward.
  float rotation = noise_rotation(gl_FragCoord.xy, view.shadow_noise_per_pixel),
        start = fract(0.5 + 3.0 * rotation);
  vec2 direction = unit_vector_at(rotation);
  float search_radius =
      min(shadows.cascade_max_penumbra[cascade], max(receiver_position.z, 0.0) * shadows.sun_radius);
  float least_radius = shadows.cascade_texel[cascade] * shadows.softness;
  float gap = blocker_distance(max(search_radius, 2.0 * least_radius), direction);
  // Most pixels have no blocker near, and need one tap.
  int taps = gap == 0.0 ? 1 : shadows.taps;
  float radius = gap == 0.0 ? 0.0 : max(min(gap * shadows.sun_radius, search_radius), least_radius);
  float total = 0.0, tap_weight = 1.0 / float(taps);
  int tap = 0;
  do {
    total += compare_tap(direction * (radius * sqrt((float(tap) + start) * tap_weight)));
    direction = rotate_by_golden_angle(direction);
  } while (++tap < taps);
  return total * tap_weight;
}

#endif
#endif

// `normal` is in the sun's space, like the position.
float cascade_visibility(int cascade, vec3 sun_position, vec3 normal, float depth) {
  // A comparison reaches up to a texel's diagonal away, where a tilted plane is nearer the light.
  float offset = shadows.cascade_texel[cascade] * shadows.bias;
  receiver_position = sun_position + normal * (offset * (0.2 + 1.4 * length(normal.xy)));
  receiver_slope = normal.xy / max(-normal.z, 0.05);
  receiver_crop = shadows.cascade_crop[cascade];
  receiver_tile = shadows.cascade_tile[cascade];
  is_lit_outside = depth < shadows.cascade_open_until[cascade];
  return filter_shadow(cascade);
}

int cascade_at(float depth) {
  return min(int(dot(step(shadows.cascade_end, vec4(depth)), vec4(1.0))), shadows.cascades - 1);
}

// From 0 in shadow to 1 in full sun, for a point in view space whose view depth is `depth`.
float sun_visibility(vec3 position, vec3 normal, float depth) {
  vec3 sun_position = (shadows.view_to_sun * vec4(position, 1.0)).xyz;
  normal = mat3(shadows.view_to_sun) * normal;
#ifdef ONE_CASCADE
  return mix(cascade_visibility(0, sun_position, normal, depth), 1.0,
             smoothstep(cascade_blend_start, 1.0, depth / shadows.cascade_end.x));
#else
  int cascade = cascade_at(depth);
  float blend = smoothstep(cascade_blend_start, 1.0, depth / shadows.cascade_end[cascade]);
  int last = min(cascade + (blend > 0.0 ? 1 : 0), shadows.cascades - 1);
  float shadow = 0.0, weight = 1.0 - blend;
  do {
    shadow += weight * (1.0 - cascade_visibility(cascade, sun_position, normal, depth));
    weight = blend;
  } while (++cascade <= last);
  return 1.0 - shadow;
#endif
}

#else

float sun_visibility(vec3 position, vec3 normal, float depth) {
  return 1.0;
}

#endif

vec3 cascade_tint(float depth) {
#if defined(SHOW_CASCADES) && defined(SUN_FILTER)
  int cascade = cascade_at(depth);
  vec3 tint = vec3(cascade == 0 || cascade == 3, cascade == 1 || cascade == 3, cascade == 2);
  return depth < shadows.cascade_end[cascade] ? mix(vec3(0.25), vec3(1.0), tint) : vec3(1.0);
#else
  return vec3(1.0);
#endif
}

#ifdef LOCAL_SHADOWS
#include "render/shadows/local.glsl"
#endif
