// Bokeh, by scattering as gathering (Jimenez 2014), over every texel of the aperture.
//
// Taps fall into two fields. Those in front of this texel spread by their own radius and cover it. The rest
// are averaged over its own radius, which also guesses at what a blurred outline lets through from behind.
#include "post/dof/spread.glsl"
#include "post/geometry/mirror.glsl"
#include "post/glsl/storage.glsl"

uniform sampler2D source;
uniform sampler2D radii;
uniform sampler2D tiles;

layout(std140) uniform Params {
  int tile_side;
  int is_round;
  vec4 taps[960];  // See BokehTap.
};

layout(location = 0) out vec4 blurred;
layout(location = 1) out vec4 radius_and_cover;
layout(location = 2) out vec4 front_light;

float disc_radius(float radius) {
  return max(spread_of(radius), 0.5);
}

// A disc's edge is one texel wide.
float disc_weight(float disc, float tap_radius) {
  return clamp(disc + 0.5 - tap_radius, 0.0, 1.0);
}

float disc_area(float disc) {
  return 3.14159265 * (disc * disc + 1.0 / 12.0);
}

// Where nothing is in front, only the disc's own weights count. One bilinear tap then serves two texels,
// and a round disc's quarters share their weights. Adds all but the centre.
void add_round_disc(float disc, inout vec4 sum, inout float total) {
  vec2 texel = 1.0 / vec2(textureSize(source, 0)), centre = gl_FragCoord.xy * texel;
  float edge = disc + 0.5;
  vec2 pair = vec2(1.0, 0.0);
  do {
    vec2 across = pair.x + vec2(0.0, 1.0);
    vec2 weights = clamp(edge - sqrt(across * across + pair.y * pair.y), 0.0, 1.0);
    float weight = weights.x + weights.y;
    vec2 offset = vec2(pair.x + weights.y / max(weight, 1e-6), pair.y);
    vec2 out_to = offset * texel, turned = vec2(-offset.y, offset.x) * texel;
    sum += weight * (sample_light(source, mirrored_uv(centre + out_to)) +
                     sample_light(source, mirrored_uv(centre - out_to)) +
                     sample_light(source, mirrored_uv(centre + turned)) +
                     sample_light(source, mirrored_uv(centre - turned)));
    total += 4.0 * weight;
    pair.x += 2.0;
    if (dot(pair, pair) >= edge * edge) pair = vec2(1.0, pair.y + 1.0);
  } while (dot(pair, pair) < edge * edge);
}

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy), size = textureSize(radii, 0);
  float own_radius = load_pair(radii, texel).x, own_disc = disc_radius(own_radius);
  // Only a foreground can reach here from farther away than this texel's own radius.
  float nearest = load_pair(tiles, texel / tile_side).x;
  float limit = max(own_disc, disc_radius(min(nearest, 0.0))) + 0.5;

  vec4 front = vec4(0.0), rest = load_light(source, texel);
  float cover = 0.0, rest_weight = 1.0;
  if (is_round == 1 && own_radius - nearest <= 0.5) {
    if (own_disc > 0.5) add_round_disc(own_disc, rest, rest_weight);
  } else {
    int i = 1;
    vec3 tap = taps[i].xyz;
    do {
      ivec2 at = mirrored_texel(texel + ivec2(tap.xy), size);
      vec4 light = load_light(source, at);
      float radius = load_pair(radii, at).x, disc = disc_radius(radius);
      float in_front = clamp(own_radius - radius - 0.5, 0.0, 1.0);

      float covers = in_front * disc_weight(disc, tap.z) / disc_area(disc);
      front += covers * light;
      cover += covers;
      float weight = (1.0 - in_front) * disc_weight(own_disc, tap.z);
      rest += weight * light;
      rest_weight += weight;
      tap = taps[++i].xyz;
    } while (tap.z < limit);
  }
  front /= max(cover, 1.0);
  cover = min(cover, 1.0);
  blurred = store_light(front + (1.0 - cover) / rest_weight * rest);
  radius_and_cover = store_pair(vec2(own_radius, cover));
  front_light = store_light(front);
}
