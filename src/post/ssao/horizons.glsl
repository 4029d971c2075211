// Horizon-based occlusion with the exact cosine-weighted integral (Jimenez et al. 2016).
//
// Horizons are measured up from the tangent plane, and only the light below them is counted. So a plane
// never shades itself, at any tilt and with however few directions.
#include "post/geometry/geometry.glsl"
#include "post/geometry/sparse.glsl"

layout(std140) uniform Params {
  float radius;
  float intensity;
  int direction_count;
  int step_count;
  int seed;
};

layout(location = 0) out vec4 result;

struct Point {
  ivec2 pixel;
  vec3 position;
  vec3 normal;
  vec3 to_eye;
};

// The cosine of the horizon's angle along a line of the picture, which runs `reach` pixels. `tangent` lies
// along that line and is as long as the part of the normal that lies in its plane.
float horizon_cosine(Point point, vec2 direction, float reach, vec3 tangent, float dither) {
  const float least_sine = 0.05;  // Forgives facets and coarse depth.
  float highest = 0.0;
  int i = 0;
  do {
    float along = (float(i) + dither) / float(step_count);
    ivec2 at = inside_picture(point.pixel + ivec2(floor(direction * (1.5 + along * along * reach) + 0.5)));
    vec3 apart = view_position(pixel_uv(at), scene_depth(at)) - point.position;
    float span = length(apart);
    vec2 in_plane = vec2(dot(apart, tangent), dot(apart, point.normal) - least_sine * span);
    float height = in_plane.y > 1e-6 ? 1.0 - normalize(in_plane).x : 0.0;
    highest = max(highest, height * clamp(2.0 - 2.0 * span / radius, 0.0, 1.0));
  } while (++i < step_count);
  return 1.0 - highest;
}

// The share of the light that would be hidden if every direction were like this one.
float hidden_along(Point point, vec2 direction, float dither) {
  vec2 pixel_size = view_extent(point.position.z) * frame.texel;
  vec3 side = vec3(direction * pixel_size, 0.0);
  side = normalize(side - point.to_eye * dot(side, point.to_eye));
  float facing = max(dot(point.normal, point.to_eye), 0.0), leaning = dot(point.normal, side);

  float reach = min(radius / abs(pixel_size.y), 0.25 * float(frame.size.y));
  float cosine = horizon_cosine(point, direction, reach, facing * side - leaning * point.to_eye, dither);
  cosine = clamp(cosine, -1.0, 1.0);
  float sine = sqrt(1.0 - cosine * cosine);
  return max(facing * sine * sine + leaning * (acos(cosine) - sine * cosine), 0.0);
}

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy), at = 2 * texel;
  float depth = scene_depth(at);
  Point point =
      Point(at, view_position(pixel_uv(at), depth), scene_normal(at).xyz, -normalize(view_ray(pixel_uv(at))));
  vec3 pattern = sparse_pattern(texel, seed);

  float hidden = 0.0;
  int i = 0;
  do {
    float angle = 6.2831853 * (float(i) + pattern.x) / float(direction_count);
    hidden += hidden_along(point, vec2(cos(angle), sin(angle)), fract(pattern.y + 0.618034 * float(i)));
  } while (++i < direction_count && depth < sky_depth);
  hidden = depth < sky_depth ? hidden : 0.0;
  result = store_pair(vec2(pow(max(1.0 - hidden / float(direction_count), 1e-3), intensity), depth));
}
