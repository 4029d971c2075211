// glTF's metallic-roughness model under every light, for the deferred and forward passes alike.
#include "post/ssao/occlusion.glsl"
#include "render/environment/environment.glsl"
#include "render/lighting/lights.glsl"

uniform sampler2D albedo_table;

struct Surface {
  vec3 position, normal;
  vec3 shadow_normal;  // The nearest to the geometry's own that is known.
  vec3 base;
  float metallic, roughness, occlusion, reflectance, transmission;
#ifdef CLEARCOAT
  vec3 coat_normal;
  float coat, coat_roughness;
#endif
#ifdef SHEEN
  vec3 sheen;
  float sheen_roughness;
#endif
};

// The share of even light that each layer sends to the eye. For a white surface they sum to 1.
struct Response {
  vec3 to_eye;
  float facing;
  vec3 diffuse, specular, transmitted;
  vec3 reflectance;    // Head on.
  vec3 specular_gain;  // On one bounce, for the rest and for the layers above.
#ifdef CLEARCOAT
  float coat, coat_facing;
#endif
#ifdef SHEEN
  vec3 sheen_gain;
  float sheen_albedo;
#endif
};

struct Shaded {
  vec3 light;
  vec3 environment_specular, specular_weight;  // For screen-space reflections.
  vec3 transmitted;                            // The share of what lies behind.
};

// GGX's albedo is x times the reflectance plus y (Karis 2013); z is the sheen's. See albedo_table.cpp.
vec3 albedo_terms(float facing, float roughness) {
  vec3 terms = textureLod(albedo_table, vec2(sqrt(facing), roughness) * (31.0 / 32.0) + 0.5 / 32.0, 0.0).rgb;
  return vec3(terms.x, terms.y * terms.y, terms.z);
}

// Turquin, "Practical multiple scattering compensation for microfacet models", 2019.
vec3 specular_albedo(vec3 reflectance, vec3 terms) {
  return (reflectance * terms.x + terms.y) * (1.0 + reflectance * (1.0 / (terms.x + terms.y) - 1.0));
}

Response response_of(Surface surface) {
  Response response;
  response.to_eye = towards_eye(surface.position);
  response.facing = clamp(dot(surface.normal, response.to_eye), 1e-3, 1.0);
  float under_layers = 1.0;
#ifdef CLEARCOAT
  response.coat_facing = clamp(dot(surface.coat_normal, response.to_eye), 1e-3, 1.0);
  response.coat =
      surface.coat * dot(albedo_terms(response.coat_facing, surface.coat_roughness).xy, vec2(0.04, 1.0));
  under_layers -= response.coat;
#endif
#ifdef SHEEN
  response.sheen_gain = surface.sheen * under_layers;
  response.sheen_albedo = albedo_terms(response.facing, surface.sheen_roughness).z;
  under_layers *= 1.0 - max_channel(surface.sheen) * response.sheen_albedo;
#endif
  vec3 terms = albedo_terms(response.facing, surface.roughness);
  vec3 dielectric = specular_albedo(vec3(surface.reflectance), terms), tint = min(surface.base, 1.0);
  vec3 entering = surface.base * (1.0 - dielectric) * ((1.0 - surface.metallic) * under_layers);
  response.diffuse = entering * (1.0 - surface.transmission);
  response.transmitted = entering * surface.transmission;
  response.specular = mix(dielectric, specular_albedo(tint, terms), surface.metallic) * under_layers;
  response.reflectance = mix(vec3(surface.reflectance), tint, surface.metallic);
  response.specular_gain = response.specular / max(response.reflectance * terms.x + terms.y, 1e-4);
  return response;
}

// GGX with Heitz's height-correlated masking. No light is a true point, so no highlight is either.
float microfacets(float roughness, float halfway, float facing, float lit) {
  float alpha = max(roughness * roughness, 0.006), alpha2 = alpha * alpha;
  float spread = max(1.0 - halfway * halfway, 0.0) + halfway * halfway * alpha2;
  float masking = lit * sqrt(mix(facing * facing, 1.0, alpha2)) + facing * sqrt(mix(lit * lit, 1.0, alpha2));
  return 0.5 * alpha2 / (pi * spread * spread * masking);
}

vec3 reflected_light(Surface surface, Response response, Incoming incoming) {
  vec3 between = incoming.direction + response.to_eye;
  between *= inversesqrt(max(dot(between, between), 1e-12));
  float lit = max(dot(surface.normal, incoming.direction), 0.0), halfway = dot(surface.normal, between);
  float glancing = 1.0 - clamp(dot(response.to_eye, between), 0.0, 1.0), glancing2 = glancing * glancing;
  float schlick = glancing2 * glancing2 * glancing;
  vec3 share = response.diffuse / pi + mix(response.reflectance, vec3(1.0), schlick) *
                                           response.specular_gain *
                                           microfacets(surface.roughness, halfway, response.facing, lit);
#ifdef SHEEN
  // Estevez and Kulla's distribution, 2017, with Neubelt and Pettineo's masking, 2013.
  float sharpness = 1.0 / max(surface.sheen_roughness * surface.sheen_roughness, 0.04);
  float fibres = (2.0 + sharpness) * pow(max(1.0 - halfway * halfway, 1e-6), 0.5 * sharpness) / (2.0 * pi);
  share += response.sheen_gain * (fibres / (4.0 * (lit + response.facing - lit * response.facing)));
#endif
  share *= lit;
#ifdef CLEARCOAT
  float coat_lit = max(dot(surface.coat_normal, incoming.direction), 0.0);
  share +=
      surface.coat * mix(0.04, 1.0, schlick) * coat_lit *
      microfacets(surface.coat_roughness, dot(surface.coat_normal, between), response.coat_facing, coat_lit);
#endif
  return share * incoming.light * incoming.visibility;
}

vec3 direct_light(Surface surface, Response response) {
  vec3 light = vec3(0.0);
#ifdef SUN
  light += reflected_light(surface, response, sun_at(surface.position, surface.shadow_normal, 0.0));
#endif
#ifdef LOCAL_LIGHTS
  ivec2 entries = local_light_entries();
  if (entries.x < entries.y) {
    do {
      light += reflected_light(surface, response,
                               local_light_at(entries.x, surface.position, surface.shadow_normal));
    } while (++entries.x < entries.y);
  }
#endif
  return light;
}

// A rough lobe leans from the mirror direction towards the normal (Lagarde and de Rousiers 2014).
vec3 lobe_direction(vec3 to_eye, vec3 normal, float roughness) {
  float alpha = roughness * roughness;
  return normalize(mix(reflect(-to_eye, normal), normal, alpha * alpha) + 1e-6);
}

Shaded shade_physical(Surface surface) {
  Response response = response_of(surface);
  float open = min(surface.occlusion, visibility_at(ivec2(gl_FragCoord.xy), -surface.position.z));
  // A smooth surface seen head on reflects a narrow cone, which nearby things hide less of.
  float open_to_mirror = mix(open, 1.0, 0.6 * response.facing * (1.0 - surface.roughness) * open);
  vec3 irradiance = ambient_diffuse(surface.normal) * open;

  Shaded shaded;
  shaded.specular_weight = response.specular;
  shaded.environment_specular =
      response.specular * open_to_mirror *
      ambient_specular(lobe_direction(response.to_eye, surface.normal, surface.roughness), surface.roughness);
  shaded.light =
      direct_light(surface, response) + response.diffuse * irradiance + shaded.environment_specular;
#ifdef SHEEN
  shaded.light += response.sheen_gain * response.sheen_albedo * irradiance;
#endif
#ifdef CLEARCOAT
  shaded.light += response.coat * open_to_mirror *
                  ambient_specular(reflect(-response.to_eye, surface.coat_normal), surface.coat_roughness);
#endif
  shaded.light *= cascade_tint(-surface.position.z);
  shaded.transmitted = response.transmitted;
  return shaded;
}
