// Darkens a finished frame, whose direct light can no longer be told from its ambient light.
#include "post/geometry/geometry.glsl"
#include "post/ssao/occlusion.glsl"

vec4 ssao(vec4 color) {
  float depth = scene_depth(pixel);
  return vec4(color.rgb * (depth < sky_depth ? visibility_at(pixel, depth) : 1.0), color.a);
}
