// Telling which surface an anti-aliased pixel on an outline belongs to.
#include "post/geometry/geometry.glsl"
#include "post/glsl/picture.glsl"

// The pixel whose depth and motion `at` should take. A pixel can hold some of a nearer surface's colour
// though its one depth sample missed that surface, and then it must be blurred, or spared, along with it.
ivec2 outline_owner(ivec2 at, out float depth) {
  ivec2 nearest = nearest_pixel(at, depth);
  vec4 behind = load_picture(inside_picture(2 * at - nearest));
  vec4 contrast = load_picture(nearest) - behind, tint = load_picture(at) - behind;
  // Its colour must lean towards the nearer one's: by a little, and in much the same direction.
  float lean = dot(tint, contrast), full = dot(contrast, contrast);
  bool is_mixed = lean > 0.03 * full && lean * lean > 0.75 * full * dot(tint, tint);
  depth = is_mixed ? depth : scene_depth(at);
  return is_mixed ? nearest : at;
}
