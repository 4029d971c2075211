// What shows where no model does.
#include "render/environment/environment.glsl"
#include "render/glsl/decode.glsl"
#include "render/glsl/view.glsl"
#include "render/storage/scene.glsl"
#ifdef PROCEDURAL_SKY
#include "render/environment/sky.glsl"
#endif

layout(std140) uniform Params {
  vec4 color;
  vec2 image_scale;
  float image_is_srgb;
  float blur;
}
params;

#ifdef HAS_PHOTO
uniform sampler2D photo;
#endif
#ifdef HAS_PANORAMA
uniform sampler2D panorama;
#endif

layout(location = 0) out vec4 result;

vec3 environment_light(vec3 direction) {
#if defined(PROCEDURAL_SKY)
  return (sky_light(direction) + sun_disc(direction)) * ambient.intensity;
#elif defined(HAS_PANORAMA)
  float across = atan(direction.x, abs(direction.z) > 1e-9 ? -direction.z : 1e-9);
  float down = atan(length(direction.xz), direction.y);
  return textureLod(panorama, vec2(across / 6.2831853 + 0.5, down / 3.1415927), 0.0).rgb * ambient.intensity;
#else
  return filtered_environment(direction, params.blur);
#endif
}

void main() {
  vec4 light = params.color;
#if defined(SHOWS_ENVIRONMENT)
  vec3 direction = sky_direction(gl_FragCoord.xy);
  light.rgb = environment_light(mat3(ambient.view_to_environment) * direction);
  light = through_fog(light, direction * 1e9);
#elif defined(HAS_PHOTO)
  vec2 uv = (gl_FragCoord.xy / view.size - 0.5) * params.image_scale + 0.5;
  vec4 texel = decoded_premultiplied(texture(photo, uv), params.image_is_srgb > 0.0);
  light = texel + light * (1.0 - texel.a);
#endif
  result = store_scene(light);
}
