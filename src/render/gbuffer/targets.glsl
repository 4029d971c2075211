// Writing whichever of the G-buffer's targets this frame has. Each *_TARGET is a location.
#include "post/glsl/storage.glsl"
#include "render/gbuffer/packing.glsl"

#ifdef ALBEDO_TARGET
layout(location = ALBEDO_TARGET) out vec4 out_albedo;
#endif
#ifdef NORMAL_TARGET
layout(location = NORMAL_TARGET) out vec4 out_normal;
#endif
#ifdef MATERIAL_TARGET
layout(location = MATERIAL_TARGET) out vec4 out_material;
#endif
#ifdef MOTION_TARGET
layout(location = MOTION_TARGET) out vec4 out_motion;
#endif

void write_surface(vec3 base, float cavity, vec3 normal, float roughness, float metallic, float flags) {
#ifdef ALBEDO_TARGET
  out_albedo = vec4(sqrt(max(base, 0.0)), cavity);
#endif
#ifdef NORMAL_TARGET
  out_normal = vec4(coarse_normal(normal), roughness);
#endif
#ifdef MATERIAL_TARGET
  out_material = vec4(metallic, flags / 255.0, fine_normal(normal));
#endif
}

// Both are the x, y and w of clip space. What was behind the camera has left by a whole picture.
void write_motion(vec3 now, vec3 before) {
#ifdef MOTION_TARGET
  out_motion = store_pair(clamp(0.5 * (now.xy / now.z - before.xy / max(before.z, 1e-20)), -2.0, 2.0));
#endif
}
