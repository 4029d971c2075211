// One more sample in the running mean of a still.
#include "post/glsl/picture.glsl"

uniform sampler2D previous;

layout(std140) uniform Params {
  float weight;
};

layout(location = 0) out vec4 result;

void main() {
  ivec2 at = ivec2(gl_FragCoord.xy);
  vec4 light = max(load_picture(at), 0.0);
  result = store_light(weight < 1.0 ? mix(load_light(previous, at), light, weight) : light);
}
