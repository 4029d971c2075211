// The light that a deferred surface gives off, for which the G-buffer has no room. It covers nothing.
#include "render/lighting/targets.glsl"
#include "render/meshes/material.glsl"

void main() {
  write_light(vec4(emitted_light(), 0.0), v_position, vec3(0.0), vec3(0.0));
}
