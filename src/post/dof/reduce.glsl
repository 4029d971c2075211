// The picture on the blur's grid. A texel takes its nearest pixel's radius, so one that holds any of a
// sharp subject does not spread.
#include "post/glsl/picture.glsl"

uniform sampler2D radii;

layout(std140) uniform Params {
  int side;
};

layout(location = 0) out vec4 mean_light;
layout(location = 1) out vec4 least_radius;

void main() {
  ivec2 corner = ivec2(gl_FragCoord.xy) * side;
  vec4 sum = vec4(0.0);
  float least = half_max;
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      ivec2 at = min(corner + ivec2(x, y), frame.size - 1);
      sum += max(load_picture(at), 0.0);
      least = min(least, load_pair(radii, at).x);
    }
  }
  mean_light = store_light(sum / float(side * side));
  least_radius = store_pair(vec2(least / float(side), 0.0));
}
