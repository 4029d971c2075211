// A material's values at one fragment of a mesh. A map that is not bound reads as white.
#include "render/glsl/decode.glsl"
#include "render/glsl/view.glsl"

layout(std140) uniform Material {
  vec4 base_color;
  vec3 emissive;
  float cutoff;
  float metallic, roughness, normal_scale, occlusion_strength;
  float clearcoat, clearcoat_roughness, clearcoat_normal_scale, transmission;
  vec3 sheen_color;
  float sheen_roughness;
  float reflectance;  // Of a dielectric, head on.
  float shadow_cutoff;
  // Two rows for each map. The first's w picks the UV set, and the second's says that it is sRGB.
  vec4 uv_rows[22];
}
material;

in vec3 v_position;
in vec3 v_normal;
in vec4 v_uvs;
in vec4 v_color;
flat in float v_fade;
flat in vec4 v_emission_and_flags;
flat in vec4 v_rim_and_girth;
#ifdef TANGENTS
in vec4 v_tangent;
#endif

vec4 read_map(sampler2D map, vec4 u, vec4 v) {
  vec3 uv = vec3(mix(v_uvs.xy, v_uvs.zw, u.w), 1.0);
  return texture(map, vec2(dot(u.xyz, uv), dot(v.xyz, uv)), view.lod_bias);
}

vec4 read_color_map(sampler2D map, vec4 u, vec4 v) {
  vec4 texel = read_map(map, u, v);
  return vec4(decoded(texel.rgb, v.w > 0.0), texel.a);
}

// Slots are in the order of map_slots in resources/materials.cpp.
#define ROWS(slot) material.uv_rows[2 * slot], material.uv_rows[2 * slot + 1]

#ifdef HAS_BASE_MAP
uniform sampler2D base_map;
#define BASE_TEXEL read_color_map(base_map, ROWS(0))
#else
#define BASE_TEXEL vec4(1.0)
#endif

#ifdef HAS_METAL_MAP
uniform sampler2D metal_map;
#define METAL_TEXEL read_map(metal_map, ROWS(1))
#else
#define METAL_TEXEL vec4(1.0)
#endif

#ifdef HAS_NORMAL_MAP
uniform sampler2D normal_map;
#endif

#ifdef HAS_EMISSIVE_MAP
uniform sampler2D emissive_map;
#define EMISSIVE_TEXEL read_color_map(emissive_map, ROWS(3))
#else
#define EMISSIVE_TEXEL vec4(1.0)
#endif

#ifdef HAS_CLEAR_MAP
uniform sampler2D clear_map;
#define CLEAR_TEXEL read_map(clear_map, ROWS(4))
#else
#define CLEAR_TEXEL vec4(1.0)
#endif

#ifdef HAS_CAVITY_MAP
uniform sampler2D cavity_map;
#define CAVITY_TEXEL read_map(cavity_map, ROWS(5))
#elif defined(CAVITY_IN_METAL_MAP)
#define CAVITY_TEXEL METAL_TEXEL
#else
#define CAVITY_TEXEL vec4(1.0)
#endif

#ifdef HAS_COAT_MAP
uniform sampler2D coat_map;
#define COAT_TEXEL read_map(coat_map, ROWS(6))
#else
#define COAT_TEXEL vec4(1.0)
#endif

#ifdef HAS_SHEEN_MAP
uniform sampler2D sheen_map;
#define SHEEN_TEXEL read_color_map(sheen_map, ROWS(7))
#else
#define SHEEN_TEXEL vec4(1.0)
#endif

#ifdef HAS_COAT_NORMAL_MAP
uniform sampler2D coat_normal_map;
#endif

#ifdef HAS_COAT_ROUGH_MAP
uniform sampler2D coat_rough_map;
#define COAT_ROUGH_TEXEL read_map(coat_rough_map, ROWS(9))
#else
#define COAT_ROUGH_TEXEL vec4(1.0)
#endif

#ifdef HAS_SHEEN_ROUGH_MAP
uniform sampler2D sheen_rough_map;
#define SHEEN_ROUGH_TEXEL read_map(sheen_rough_map, ROWS(10))
#else
#define SHEEN_ROUGH_TEXEL vec4(1.0)
#endif

vec4 base_color() {
  return material.base_color * v_color * BASE_TEXEL;
}

vec3 emitted_light() {
  return material.emissive * EMISSIVE_TEXEL.rgb + v_emission_and_flags.rgb;
}

float baked_occlusion() {
  return mix(1.0, CAVITY_TEXEL.r, material.occlusion_strength);
}

vec3 facing_unit(vec3 normal) {
  float length2 = dot(normal, normal);
  return length2 > 1e-12 ? normal * (inversesqrt(length2) * (gl_FrontFacing ? 1.0 : -1.0))
                         : vec3(0.0, 0.0, 1.0);
}

vec3 smooth_normal() {
  return facing_unit(v_normal);
}

#ifdef TANGENTS
vec3 bent_normal(vec4 texel, float scale) {
  vec3 bend = (texel.xyz * 2.0 - 1.0) * vec3(scale, scale, 1.0);
  return facing_unit(bend.x * v_tangent.xyz + bend.y * v_tangent.w * cross(v_normal, v_tangent.xyz) +
                     bend.z * v_normal);
}
#endif

vec3 shading_normal() {
#ifdef HAS_NORMAL_MAP
  return bent_normal(read_map(normal_map, ROWS(2)), material.normal_scale);
#else
  return smooth_normal();
#endif
}

vec3 coat_normal() {
#ifdef HAS_COAT_NORMAL_MAP
  return bent_normal(read_map(coat_normal_map, ROWS(8)), material.clearcoat_normal_scale);
#else
  return smooth_normal();
#endif
}

// Widens a highlight by how far the normal turns within the pixel, so that it does not sparkle.
// Tokuyoshi and Kaplanyan, "Improved Geometric Specular Antialiasing", 2019.
float filtered_roughness(float roughness, vec3 normal) {
  vec3 across = dFdx(normal), down = dFdy(normal);
  float variance = min(0.15 * (dot(across, across) + dot(down, down)), 0.18);
  float alpha = roughness * roughness;
  return sqrt(sqrt(min(alpha * alpha + variance, 1.0)));
}
