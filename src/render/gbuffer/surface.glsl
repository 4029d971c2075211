// A mesh into the G-buffer. For a surface that the forward pass shades, it is the depth prepass.
#include "render/gbuffer/targets.glsl"
#include "render/meshes/material.glsl"

#ifdef MOTION_TARGET
in vec3 v_clip;
in vec3 v_previous_clip;
#endif

void main() {
  vec4 base = base_color();
  vec4 metal = METAL_TEXEL;
  vec3 normal = shading_normal();
  write_surface(base.rgb, baked_occlusion(), normal, filtered_roughness(material.roughness * metal.g, normal),
                material.metallic * metal.b, v_emission_and_flags.w);
#ifdef MOTION_TARGET
  write_motion(v_clip, v_previous_clip);
#endif
#ifdef CUTS_OUT
  if (base.a < material.cutoff) discard;
#endif
}
