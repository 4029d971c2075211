// The shadows of all lights but the sun, for shadows.glsl. Each is biased along the receiver's normal.
//
// Spot, point and directional lights use four-tap percentage-closer filtering (PCF). The lights that stand
// for the environment use a short PCSS.
struct LocalMap {
  mat4 view_to_atlas;
  vec4 tile;
  // The map's axis, with a texel's size in metres, at a depth of 1 in perspective. A point light's maps have,
  // in place of the axis, the tangent of half their angle and two terms that turn distance into depth.
  vec4 axis;
  vec4 lamp_spread;  // In x: the radius of a lamp's penumbra in texels, for each unit of the map's depth.
};

layout(std140) uniform LocalShadows {
  LocalMap local_maps[max_local_shadow_maps];
};

// The UV and the depth in the atlas, for a filter that reaches `radius` texels.
vec3 biased_coordinates(int map, vec3 position, vec3 normal, float radius) {
  mat4 view_to_atlas = local_maps[map].view_to_atlas;
  float texel = local_maps[map].axis.w * (view_to_atlas * vec4(position, 1.0)).w;
  float tilt = length(cross(normal, local_maps[map].axis.xyz));
  position += normal * (texel * shadows.bias * (0.3 + (1.4 + radius) * tilt));
  vec4 coordinates = view_to_atlas * vec4(position, 1.0);
  return coordinates.xyz / max(coordinates.w, 1e-20);
}

// All is lit outside the map.
float compare_in_tile(vec4 tile, vec2 uv, float depth) {
  vec2 inside = clamp(uv, tile.xy, tile.zw);
  return compare_depth(inside, inside == uv ? depth : 0.0);
}

float filter_in_tile(vec4 tile, vec3 coordinates) {
  vec2 offset = vec2(0.9, 0.4) * shadows.softness;
  float total = 0.0;
  for (int tap = 0; tap < 4; ++tap) {
    vec2 uv = clamp(coordinates.xy + offset * shadows.atlas_texel, tile.xy, tile.zw);
    total += compare_depth(uv, coordinates.z);
    offset = vec2(-offset.y, offset.x);
  }
  return clamp(coordinates.xy, tile.xy, tile.zw) == coordinates.xy ? 0.25 * total : 1.0;
}

float local_visibility(int map, vec3 position, vec3 normal) {
  return filter_in_tile(local_maps[map].tile, biased_coordinates(map, position, normal, shadows.softness));
}

// A point light's maps face +X, -X, +Y, -Y, +Z and -Z of the world, each with the next two axes as its x and
// y. That needs no matrix, which would have to be fetched for each pixel.
float point_visibility(int first_map, vec3 from_light, vec3 normal) {
  vec3 point = from_light * mat3(view.world_to_view), size = abs(point);
  int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
  normal = normal * mat3(view.world_to_view);
  point = axis == 0 ? point.yzx : axis == 1 ? point.zxy : point;
  normal = axis == 0 ? normal.yzx : axis == 1 ? normal.zxy : normal;
  int map = first_map + 2 * axis + (point.z < 0.0 ? 1 : 0);
  vec4 terms = local_maps[map].axis, tile = local_maps[map].tile;
  float tilt = length(cross(normal, normalize(point)));
  point += normal * (terms.w * abs(point.z) * shadows.bias * (0.3 + (1.4 + shadows.softness) * tilt));
  float inverse = 1.0 / max(abs(point.z), 1e-20);
  vec2 clip = vec2(point.z < 0.0 ? point.x : -point.x, point.y) * (inverse / terms.x);
  vec2 uv = 0.5 * (tile.xy + tile.zw + clip * (tile.zw - tile.xy + shadows.atlas_texel));
  return filter_in_tile(tile, vec3(uv, terms.y + terms.z * inverse));
}

#ifdef HAS_SHADOW_DEPTHS
// A blocker counts only if it is far enough up the lamp's cone to matter, which also keeps a sloping receiver
// from shadowing itself.
float lamp_visibility(int map, vec3 position, vec3 normal) {
  vec3 coordinates = biased_coordinates(map, position, normal, 1.0);
  vec4 tile = local_maps[map].tile;
  float spread = max(local_maps[map].lamp_spread.x * shadows.softness, 1e-3), depth_per_texel = 0.5 / spread;
  float rotation = noise_rotation(gl_FragCoord.xy, view.shadow_noise_per_pixel),
        start = fract(0.5 + 3.0 * rotation);
  vec2 direction = unit_vector_at(rotation);
  int taps = shadows.lamp_taps;

  float reach = clamp(coordinates.z, 0.0, 1.5) * spread;
  vec2 blockers = vec2(0.0, 1e-6);
  int tap = 0;
  do {
    float radius = reach * float(tap) / float(taps);
    vec2 uv = clamp(coordinates.xy + direction * radius * shadows.atlas_texel, tile.xy, tile.zw);
    float stored = textureLod(shadow_depths, uv, 0.0).r;
    if (stored < min(coordinates.z - radius * depth_per_texel, 1.0))
      blockers += vec2(coordinates.z - stored, 1.0);
    direction = rotate_by_golden_angle(direction);
  } while (++tap < taps);

  reach = clamp(blockers.x / blockers.y * spread, 1.0, max(reach, 1.0));
  if (blockers.y < 0.5) taps = 1;
  float total = 0.0;
  tap = 0;
  do {
    float radius = reach * sqrt((float(tap) + start) / float(taps));
    total += compare_in_tile(tile, coordinates.xy + direction * radius * shadows.atlas_texel,
                             coordinates.z - (radius - 1.0) * depth_per_texel * step(1.0, radius));
    direction = rotate_by_golden_angle(direction);
  } while (++tap < taps);
  return total / float(taps);
}
#else
#define lamp_visibility local_visibility
#endif
