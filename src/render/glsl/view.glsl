// The camera of one drawing, and the air in front of it. Lighting works in its view space.
layout(std140) uniform View {
  mat4 world_to_clip;  // With jitter.
  mat4 world_to_view;
  mat4 world_to_steady_clip;
  mat4 world_to_previous_clip;
  vec4 pixel_to_plane;  // Scale and offset to view x and y, at a depth of 1 in perspective.
  vec3 depth_terms;
  float orthographic;
  vec2 size;
  float noise_phase;
  float noise_amount;  // 0 where no later stage would average noise away.
  vec3 fog_color;
  float fog_density;  // At the camera's height.
  vec3 fog_rise;      // Up, times the fog's falloff.
  float lod_bias;
  float shadow_grain;  // 1 where shadows' noise differs from pixel to pixel, and else 0.
}
view;

// Metres along the view axis, from a value of the depth buffer.
float view_depth(float stored) {
  return (view.depth_terms.x + view.depth_terms.y * stored) / (1.0 - view.depth_terms.z * stored);
}

vec3 view_position(vec2 pixel, float depth) {
  vec2 plane = pixel * view.pixel_to_plane.xy + view.pixel_to_plane.zw;
  return vec3(plane * mix(depth, 1.0, view.orthographic), -depth);
}

vec3 towards_eye(vec3 position) {
  return normalize(mix(-position, vec3(0.0, 0.0, 1.0), view.orthographic));
}

// Parallel rays would all meet one point of the sky, so they are spread as an ordinary lens's.
vec3 sky_direction(vec2 pixel) {
  float spread = mix(1.0, 0.5 / abs(view.pixel_to_plane.y * view.size.y), view.orthographic);
  return normalize(vec3(view_position(pixel, 1.0).xy * spread, -1.0));
}

// Turns that change from frame to frame, and by `grain` from pixel to pixel (Jimenez's interleaved gradient
// noise).
float noise_turns(vec2 pixel, float grain) {
  float noise = fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
  return (noise * grain + view.noise_phase) * view.noise_amount;
}

vec2 heading(float turns) {
  return vec2(cos(6.2831853 * turns), sin(6.2831853 * turns));
}

// Turns by the golden angle, to the next point of Vogel's spiral.
vec2 next_on_spiral(vec2 direction) {
  return mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689) * direction;
}

// The share of light from `position` that gets through the fog.
float fog_transmittance(vec3 position) {
#ifdef FOG
  float rise = max(dot(position, view.fog_rise), -60.0);
  float mean_density = abs(rise) > 1e-3 ? (1.0 - exp(-rise)) / rise : 1.0;
  return exp(-min(view.fog_density * length(position) * mean_density, 60.0));
#else
  return 1.0;
#endif
}

// `light` is premultiplied.
vec4 through_fog(vec4 light, vec3 position) {
#ifdef FOG
  light.rgb = mix(view.fog_color * light.a, light.rgb, fog_transmittance(position));
#endif
  return light;
}
