// The fused pass, or uber shader: reads each pixel of the picture, runs the stages of stages.glsl on it, and
// writes it to the output or to the next picture.
#include "post/stages.glsl"

layout(location = 0) out vec4 fused_result;

void main() {
  ivec2 at = ivec2(gl_FragCoord.xy);
#ifdef WRITES_OUTPUT
  at = ivec2(at.x, at.y * fused.placement.scale.y) + fused.placement.offset;
#endif
#if defined(COMPACT_RESULT)
  fused_result = store_compact(load_staged_picture(at));
#elif !defined(WRITES_OUTPUT)
  fused_result = store_hdr(load_staged_picture(at));
#else
  fused_result = load_staged_picture(at);
#endif
}
