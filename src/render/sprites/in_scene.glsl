// A backdrop sprite, a billboard or a line, as scene light.
#include "render/glsl/view.glsl"
#include "render/sprites/quad.glsl"
#include "render/storage/scene.glsl"

layout(location = 0) out vec4 result;

void main() {
  vec4 light = quad_color();
  result = store_scene(through_fog(vec4(light.rgb, light.a * v_style.x), v_position));
}
