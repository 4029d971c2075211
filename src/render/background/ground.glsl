// A shadow catcher: an infinite, invisible ground plane that shows only the shadows on it.
//
// 1. Intersect the view ray with the plane.
// 2. Look up the sun's shadow map and the ambient occlusion of contact.glsl there.
// 3. Blend black over the background, with the blocked fraction of the plane's irradiance as its alpha.
// 4. Behind glass, that fraction differs by channel. Alpha takes the greatest, and colour gives back the
// rest.
#include "render/lighting/lights.glsl"
#include "render/shadows/glass.glsl"
#include "render/storage/scene.glsl"

layout(std140) uniform Params {
  vec4 plane;  // In view space.
  vec4 contact_u, contact_v;
  float sun_weight, ambient_weight;  // Both include the ground's opacity.
  float lux_weight;                  // The same for one lux.
  float edge_fade;                   // Pixels.
}
params;

#ifdef HAS_CONTACT
uniform sampler2D contact;
#endif
#ifdef HAS_BEHIND
uniform sampler2D behind;
#endif

layout(location = 0) out vec4 result;

// Of all but the sun, as a share of the plane's irradiance.
float environment_occlusion(vec3 position) {
  vec2 uv = vec2(dot(params.contact_u, vec4(position, 1.0)), dot(params.contact_v, vec4(position, 1.0)));
  vec3 up = params.plane.xyz;
  float sky = 0.0, lamps = 0.0;
#if defined(SAMPLES_SKY)
  vec2 sum = vec2(0.0, 1e-12);
  vec3 hidden = 1.0 - sky_visibilities(position, up);
  for (int i = LAMP_COUNT; i < LAMP_COUNT + sky_samples; ++i)
    sum += vec2(hidden[i - LAMP_COUNT], 1.0) * (luminance(lights.environment_illuminance[i].rgb) *
                                                max(dot(up, lights.to_environment[i].xyz), 0.0));
  sky = sum.x / sum.y;
#elif defined(HAS_CONTACT)
  sky = textureLod(contact, uv, 0.0).r;
#endif
#if LAMP_COUNT > 0
  vec2 shadowed = 1.0 - lamp_visibilities(position, up);
  for (int i = 0; i < LAMP_COUNT; ++i)
    lamps += shadowed[i] * luminance(lights.environment_illuminance[i].rgb) *
             max(dot(up, lights.to_environment[i].xyz), 0.0);
#endif
  return (params.ambient_weight * sky + params.lux_weight * lamps) *
         (1.0 - smoothstep(0.25, 0.5, distance(uv, vec2(0.5))));
}

float edge_fade() {
  // The outermost pixels are left wholly clear.
  vec2 inside = min(gl_FragCoord.xy, view.size - gl_FragCoord.xy) - 1.5;
  vec2 fade = smoothstep(0.0, max(params.edge_fade, 1e-3), inside);
  return params.edge_fade > 0.0 ? fade.x * fade.y : 1.0;
}

void main() {
  vec3 start = view_position(gl_FragCoord.xy, 0.0), ray = view_position(gl_FragCoord.xy, 1.0) - start;
  float descent = -dot(params.plane.xyz, ray);
  float depth = dot(params.plane, vec4(start, 1.0)) / max(descent, 1e-6);
  vec3 position = start + ray * depth;
  vec3 sun = sun_visibility(position, params.plane.xyz, depth) * glass_tint(position);
  vec3 blocked = params.sun_weight * (1.0 - sun) + environment_occlusion(position);
  blocked = descent > 1e-6 ? blocked * (fog_transmittance(position) * edge_fade()) : vec3(0.0);
  vec4 color = vec4(0.0, 0.0, 0.0, max_channel(blocked));
#ifdef HAS_BEHIND
  // Where the background is transparent, a white page is taken to lie under it.
  vec4 background = load_hdr(behind, ivec2(gl_FragCoord.xy));
  color.rgb = (color.a - blocked) * (background.rgb + 1.0 - background.a);
#endif
  result = store_scene(color);
}
