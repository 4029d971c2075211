// Looking up shadows: the sun's cascades, and the single maps of other lights. All lie in one atlas.
#include "render/glsl/view.glsl"

// The values of SUN_FILTER.
#define FILTER_HARD 0
#define FILTER_EVEN 1
#define FILTER_PENUMBRA 2
#define FILTER_VARIANCE 3

#if defined(SUN_FILTER) || defined(LOCAL_SHADOWS)
layout(std140) uniform Shadows {
  mat4 view_to_sun;      // Metres across the light, and along it from the nearest caster.
  vec4 cascade_crop[4];  // Scale and offset from there to the atlas.
  vec4 cascade_tile[4];  // The least and greatest place in the atlas that may be read.
  vec4 cascade_end;      // View depths.
  vec4 cascade_texel;    // Metres.
  vec4 cascade_widest;   // The radius of the widest penumbra, in metres.
  vec2 atlas_texel;
  float depth_scale;  // From metres along the light to the map's values.
  float bias;
  float softness;
  float sun_radius;  // The tangent of its angle.
  float exponent;    // 0 for plain variance.
  float least_deviation;
  int cascades;
  int taps;
}
shadows;
#endif

#ifdef HAS_SHADOW_TESTS
uniform sampler2DShadow shadow_tests;
#endif
#ifdef HAS_SHADOW_DEPTHS
uniform sampler2D shadow_depths;
#endif
#ifdef HAS_SHADOW_MOMENTS
uniform sampler2D shadow_moments;
#endif

#ifdef SUN_FILTER

// As in shadows/cascades.hpp: the share of a cascade's end at which the next starts to take over.
const float blend_start = 0.85;

// A point in one cascade.
struct Receiver {
  vec3 at;
  vec2 slope;  // Of its plane: metres along the light for each metre across.
  vec4 crop;
  vec4 tile;
};

// A neighbour's place in the atlas, and the depth in metres that it must be nearer than to cast a shadow.
// Following the receiver's plane towards the light keeps a wide filter from finding the receiver itself.
vec3 neighbour(Receiver receiver, vec2 offset) {
  vec2 uv = (receiver.at.xy + offset) * receiver.crop.xy + receiver.crop.zw;
  float depth = receiver.at.z + min(dot(receiver.slope, offset), 0.0) - 0.3 * (abs(offset.x) + abs(offset.y));
  return vec3(clamp(uv, receiver.tile.xy, receiver.tile.zw), depth);
}

#if SUN_FILTER == FILTER_VARIANCE

// Chebyshev's bound. Donnelly and Lauritzen, "Variance Shadow Maps", 2006.
float filtered_light(Receiver receiver, int cascade) {
  vec3 place = neighbour(receiver, vec2(0.0));
  vec2 moments = textureLod(shadow_moments, place.xy, 0.0).rg;
  float depth = clamp(place.z * shadows.depth_scale, 0.0, 0.995) * 2.0 - 1.0;
  float warped = shadows.exponent > 0.0 ? exp(shadows.exponent * depth) : depth;
  float least = shadows.least_deviation * (shadows.exponent > 0.0 ? warped : 1.0);
  float variance = max(moments.y - moments.x * moments.x, least * least);
  float behind = max(warped - moments.x, 0.0);
  return clamp((variance / (variance + behind * behind) - 0.3) / 0.7, 0.0, 1.0);
}

#else

float test_neighbour(Receiver receiver, vec2 offset) {
  vec3 place = neighbour(receiver, offset);
  return textureLod(shadow_tests, vec3(place.xy, min(place.z * shadows.depth_scale, 1.0)), 0.0);
}

#if SUN_FILTER == FILTER_HARD

float filtered_light(Receiver receiver, int cascade) {
  return test_neighbour(receiver, vec2(0.0));
}

#elif SUN_FILTER == FILTER_EVEN

float filtered_light(Receiver receiver, int cascade) {
  vec2 arm = vec2(0.7, 0.3) * shadows.cascade_texel[cascade] * shadows.softness;
  return 0.25 *
         (test_neighbour(receiver, arm) + test_neighbour(receiver, -arm) +
          test_neighbour(receiver, vec2(-arm.y, arm.x)) + test_neighbour(receiver, vec2(arm.y, -arm.x)));
}

#else

// The mean distance to the casters within `radius`. Taps crowd the centre, where thin casters matter most.
float caster_distance(Receiver receiver, float radius, vec2 direction) {
  float total = 0.0, found = 1e-6, share = 1.0 / float(shadows.taps);
  int tap = 0;
  do {
    vec3 place = neighbour(receiver, direction * (radius * float(tap) * share));
    float stored = textureLod(shadow_depths, place.xy, 0.0).r;
    float casts = stored < min(place.z * shadows.depth_scale, 1.0) ? 1.0 : 0.0;
    total += casts * stored;
    found += casts;
    direction = next_on_spiral(direction);
  } while (++tap < shadows.taps);
  return found > 0.5 ? receiver.at.z - total / (found * shadows.depth_scale) : 0.0;
}

// Fernando, "Percentage-Closer Soft Shadows", 2005: sharp at a contact, and wider with distance.
float filtered_light(Receiver receiver, int cascade) {
  // Over several drawings, the noise fills the gaps between the taps, both around and outward.
  float turns = noise_turns(gl_FragCoord.xy, view.shadow_grain), start = fract(0.5 + 3.0 * turns);
  vec2 direction = heading(turns);
  float widest = min(shadows.cascade_widest[cascade], max(receiver.at.z, 0.0) * shadows.sun_radius);
  float radius = max(min(caster_distance(receiver, widest, direction) * shadows.sun_radius, widest),
                     shadows.cascade_texel[cascade] * shadows.softness);
  float total = 0.0, share = 1.0 / float(shadows.taps);
  int tap = 0;
  do {
    total += test_neighbour(receiver, direction * (radius * sqrt((float(tap) + start) * share)));
    direction = next_on_spiral(direction);
  } while (++tap < shadows.taps);
  return total * share;
}

#endif
#endif

// `normal` is in the sun's space, like `at`.
float cascade_light(int cascade, vec3 at, vec3 normal) {
  // A comparison reaches up to a texel's diagonal away, where a tilted plane is nearer the light.
  float offset = shadows.cascade_texel[cascade] * shadows.bias;
  at += normal * (offset * (0.2 + 1.4 * length(normal.xy)));
  vec2 slope = normal.xy / max(-normal.z, 0.05);
  return filtered_light(Receiver(at, slope, shadows.cascade_crop[cascade], shadows.cascade_tile[cascade]),
                        cascade);
}

int cascade_at(float depth) {
  return min(int(dot(step(shadows.cascade_end, vec4(depth)), vec4(1.0))), shadows.cascades - 1);
}

// The share of the sun that reaches a point in view space, which is `depth` from the camera.
float sun_visibility(vec3 position, vec3 normal, float depth) {
  vec3 at = (shadows.view_to_sun * vec4(position, 1.0)).xyz;
  normal = mat3(shadows.view_to_sun) * normal;
#ifdef ONE_CASCADE
  return mix(cascade_light(0, at, normal), 1.0, smoothstep(blend_start, 1.0, depth / shadows.cascade_end.x));
#else
  int cascade = cascade_at(depth);
  float handed_on = smoothstep(blend_start, 1.0, depth / shadows.cascade_end[cascade]);
  int last = min(cascade + (handed_on > 0.0 ? 1 : 0), shadows.cascades - 1);
  float shadow = 0.0, weight = 1.0 - handed_on;
  do {
    shadow += weight * (1.0 - cascade_light(cascade, at, normal));
    weight = handed_on;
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

// As in shadows/shadows.hpp.
const int most_local_maps = 8;

layout(std140) uniform LocalShadows {
  mat4 view_to_atlas[most_local_maps];
  vec4 tile[most_local_maps];
  vec4 axis[most_local_maps];  // With a texel's size, in metres at a depth of 1 for a spot.
}
local_shadows;

float local_visibility(int map, vec3 position, vec3 normal) {
  mat4 view_to_atlas = local_shadows.view_to_atlas[map];
  vec4 tile = local_shadows.tile[map];
  float texel = local_shadows.axis[map].w * (view_to_atlas * vec4(position, 1.0)).w;
  float tilt = length(cross(normal, local_shadows.axis[map].xyz));
  position += normal * (texel * shadows.bias * (0.3 + (1.4 + shadows.softness) * tilt));
  vec4 place = view_to_atlas * vec4(position, 1.0);
  place.xyz /= max(place.w, 1e-20);

  vec2 arm = vec2(0.9, 0.4) * shadows.softness;
  float total = 0.0;
  for (int tap = 0; tap < 4; ++tap) {
    vec2 uv = clamp(place.xy + arm * shadows.atlas_texel, tile.xy, tile.zw);
    total += textureLod(shadow_tests, vec3(uv, min(place.z, 1.0)), 0.0);
    arm = vec2(-arm.y, arm.x);
  }
  return 0.25 * total;
}

#endif
