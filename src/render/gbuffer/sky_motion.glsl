// The sky's motion: that of a direction, which only the camera's turning changes.
#include "render/gbuffer/targets.glsl"
#include "render/glsl/view.glsl"

void main() {
  vec4 direction = vec4(sky_direction(gl_FragCoord.xy) * mat3(view.world_to_view), 0.0);
  write_surface(vec3(0.0), 1.0, vec3(0.0, 0.0, 1.0), 1.0, 0.0, 0.0);
  write_motion((view.world_to_steady_clip * direction).xyw, (view.world_to_previous_clip * direction).xyw);
}
