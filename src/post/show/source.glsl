// The picture that is being shown.
#include "post/glsl/storage.glsl"

// The values of graph::Content.
#define CONTENT_LIGHT 0
#define CONTENT_UNIT 1
#define CONTENT_SCALAR 2
#define CONTENT_PAIR 3

uniform sampler2D show_source;

ivec2 show_texel(vec2 at) {
  if (SHOW_FLIPPED == 1) at.y = 1.0 - at.y;
  ivec2 size = textureSize(show_source, 0);
  return min(ivec2(at * vec2(size)), size - 1);
}
