// Light from all around: the filtered environment, and ambient and hemisphere lights.
layout(std140) uniform Ambient {
  mat4 view_to_environment;
  vec4 irradiance[9];  // Over pi, as the factors of 1, x, y, z, xy, yz, xz, zz and xx - yy.
  vec4 fill[4];        // The lights' share of the first four.
  vec2 atlas_texel;
  float sharp_size;  // Of level 0.
  float intensity;
}
ambient;

#ifdef HAS_REFLECTIONS
uniform sampler2D reflections;

// The atlas is laid out by environment/prefilter.cpp.
vec3 environment_level(vec2 octahedral, float level) {
  float size = level < 0.5 ? ambient.sharp_size : float(max(256 >> int(level), 16));
  vec2 corner = level < 0.5 ? vec2(0.0, 130.0) : vec2(130.0 * (level - 1.0), 0.0);
  return textureLod(reflections, (corner + 1.0 + octahedral * size) * ambient.atlas_texel, 0.0).rgb;
}
#endif

// `direction` is in the environment's space.
vec3 filtered_environment(vec3 direction, float roughness) {
#ifdef HAS_REFLECTIONS
  vec2 at = direction.xz / dot(abs(direction), vec3(1.0));
  vec2 folded = (1.0 - abs(at.yx)) * (step(0.0, at) * 2.0 - 1.0);
  at = (direction.y < 0.0 ? folded : at) * 0.5 + 0.5;
  float level = min(roughness * 6.0, 5.999), lower = floor(level);
  return mix(environment_level(at, lower), environment_level(at, lower + 1.0), level - lower) *
         ambient.intensity;
#else
  return vec3(0.0);
#endif
}

vec3 ambient_specular(vec3 reflected, float roughness) {
  vec3 d = mat3(ambient.view_to_environment) * reflected;
  return filtered_environment(d, roughness) + ambient.fill[0].rgb + ambient.fill[1].rgb * d.x +
         ambient.fill[2].rgb * d.y + ambient.fill[3].rgb * d.z;
}

// What a white matt surface gives back. Ramamoorthi and Hanrahan, "Irradiance Environment Maps", 2001.
vec3 ambient_diffuse(vec3 normal) {
  vec3 n = mat3(ambient.view_to_environment) * normal;
  return max(ambient.irradiance[0].rgb + ambient.irradiance[1].rgb * n.x + ambient.irradiance[2].rgb * n.y +
                 ambient.irradiance[3].rgb * n.z + ambient.irradiance[4].rgb * (n.x * n.y) +
                 ambient.irradiance[5].rgb * (n.y * n.z) + ambient.irradiance[6].rgb * (n.x * n.z) +
                 ambient.irradiance[7].rgb * (n.z * n.z) +
                 ambient.irradiance[8].rgb * (n.x * n.x - n.y * n.y),
             0.0);
}
