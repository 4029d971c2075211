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
  int tap_count;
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

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy), size = textureSize(radii, 0);
  float own_radius = load_pair(radii, texel).x, own_disc = disc_radius(own_radius);
  // Only a foreground can reach here from farther away than this texel's own radius.
  float foreground = min(load_pair(tiles, texel / tile_side).x, 0.0);
  float limit = max(own_disc, disc_radius(foreground)) + 0.5;

  vec4 front = vec4(0.0), rest = load_light(source, texel);
  float cover = 0.0, rest_weight = 1.0;
  for (int i = 1; i < tap_count; ++i) {
    vec3 tap = taps[i].xyz;
    if (tap.z >= limit) break;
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
  }
  front /= max(cover, 1.0);
  cover = min(cover, 1.0);
  blurred = store_light(front + (1.0 - cover) / rest_weight * rest);
  radius_and_cover = store_pair(vec2(own_radius, cover));
  front_light = store_light(front);
}
