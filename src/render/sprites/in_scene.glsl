// A backdrop sprite, a billboard or a line, as scene light.
#include "post/glsl/storage.glsl"
#include "render/glsl/view.glsl"
#include "render/sprites/quad.glsl"

layout(location = 0) out vec4 result;

void main() {
  vec4 light = quad_color();
  result = store_light(through_fog(vec4(light.rgb, light.a * v_style.x), v_position));
}
