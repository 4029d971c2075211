// Lights the G-buffer.
#include "render/gbuffer/packing.glsl"
#include "render/lighting/physical.glsl"
#include "render/lighting/targets.glsl"

uniform sampler2D gbuffer_albedo;
uniform sampler2D gbuffer_normal;
uniform sampler2D gbuffer_material;
uniform sampler2D gbuffer_depth;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 material = texelFetch(gbuffer_material, pixel, 0);
  if (!has_flag(material, flag_deferred)) discard;
  vec4 albedo = texelFetch(gbuffer_albedo, pixel, 0), normal = texelFetch(gbuffer_normal, pixel, 0);

  Surface surface;
  surface.position = view_position(gl_FragCoord.xy, view_depth(texelFetch(gbuffer_depth, pixel, 0).r));
  surface.normal = unpack_normal(normal.xyz, material.ba);
  surface.shadow_normal = surface.normal;
  surface.base = albedo.rgb * albedo.rgb;
  surface.metallic = material.r;
  surface.roughness = normal.a;
  surface.occlusion = albedo.a;
  surface.reflectance = 0.04;
  surface.transmission = 0.0;
  Shaded shaded = shade_physical(surface);
  write_light(vec4(shaded.light, 1.0), surface.position, shaded.environment_specular, shaded.specular_weight);
}
