// Reading the result of ambient_occlusion() at full size.
#include "post/glsl/storage.glsl"

#ifdef HAS_OCCLUSION
uniform sampler2D occlusion;
#endif

// The share of ambient light that reaches a pixel, whose surface is `depth` metres along the view axis.
float visibility_at(ivec2 at, float depth) {
#ifdef HAS_OCCLUSION
  return load_pair(occlusion, at / 2).x;
#else
  return 1.0;
#endif
}
