// Physically based shading (PBR) with glTF 2.0's metallic-roughness material, for the deferred and forward
// passes alike.
//
// 1. Look up each lobe's directional albedo in the DFG table, and compensate for multiple scattering. Each
//    layer (clearcoat, sheen, specular, diffuse) receives the energy that those above it let through.
// 2. Sum the BRDF of brdf.glsl over the sun and the local lights.
// 3. Add image-based lighting (IBL) by the split-sum approximation (Karis 2013), as indirect.glsl has it.
#include "post/ssao/occlusion.glsl"
#include "render/lighting/indirect.glsl"
#include "render/shadows/glass.glsl"
#ifdef IRIDESCENCE
#include "render/lighting/iridescence.glsl"
#endif

uniform sampler2D dfg_lut;

// The shaded point's geometry in view space, which the caller sets before shade_physical(). These are not in
// a struct, because Adreno keeps a struct's members at 16 bits in WebGL.
vec3 shading_position, shading_normal;
vec3 shading_shadow_normal;  // For the normal-offset bias: the vertex normal, where that is known.
#ifdef CLEARCOAT
vec3 shading_clearcoat_normal;
#endif
#ifdef ANISOTROPY
vec3 shading_tangent;  // The direction of greater roughness.
#endif
#ifdef DIFFUSE_TRANSMISSION
float shading_thickness;  // Metres of its own volume, within which it casts no shadow on itself.
#endif

struct Surface {
  vec3 base_color;
  float metallic, roughness, occlusion, transmission;
  vec3 dielectric_f0;
  float specular;  // Scales the dielectric's whole Fresnel term.
#ifdef CLEARCOAT
  float clearcoat, clearcoat_roughness;
#endif
#ifdef SHEEN
  vec3 sheen_color;
  float sheen_roughness;
#endif
#ifdef IRIDESCENCE
  float iridescence, iridescence_ior, iridescence_thickness;
#endif
#ifdef ANISOTROPY
  vec2 alpha;  // Along the tangent and the bitangent.
#endif
#ifdef DIFFUSE_TRANSMISSION
  float diffuse_transmission;
  vec3 diffuse_transmission_color;
#endif
};

// The terms that do not depend on the light. A lobe's albedo is the fraction of uniform illumination that it
// sends to the viewer. For a white surface the albedos and the transmittance sum to 1.
struct Lobes {
  float n_dot_v;
  vec3 diffuse_albedo, specular_albedo, transmittance;
  vec3 f0;
  vec3 specular_scale;  // Compensates for multiple scattering, and attenuates by the layers above.
#ifdef CLEARCOAT
  float clearcoat_albedo, clearcoat_n_dot_v;
#endif
#ifdef SHEEN
  vec3 sheen_scale;
  float sheen_albedo;
#endif
#ifdef DIFFUSE_TRANSMISSION
  vec3 diffuse_transmittance;
#endif
};

struct Shaded {
  vec3 radiance;
  vec3 environment_specular, specular_weight;  // For screen-space reflections (SSR).
  vec3 transmittance;
};

// The single-scattering albedo of GGX is f0 * x + y, and z is the sheen's albedo. dfg_lut.cpp makes the
// table.
vec3 sample_dfg(float n_dot_v, float roughness) {
  const float texel = 1.0 / float(dfg_lut_size);
  vec3 dfg = textureLod(dfg_lut, vec2(sqrt(n_dot_v), roughness) * (1.0 - texel) + 0.5 * texel, 0.0).rgb;
  return vec3(dfg.x, dfg.y * dfg.y, dfg.z);
}

// Turquin, "Practical multiple scattering compensation for microfacet models", 2019.
vec3 multiscatter_albedo(vec3 f0, vec3 dfg) {
  return (f0 * dfg.x + dfg.y) * (1.0 + f0 * (1.0 / (dfg.x + dfg.y) - 1.0));
}

Lobes lobes_of(Surface surface, vec3 v) {
  Lobes lobes;
  lobes.n_dot_v = clamp(dot(shading_normal, v), 1e-3, 1.0);
  float attenuation = 1.0;  // By the layers above.
#ifdef CLEARCOAT
  lobes.clearcoat_n_dot_v = clamp(dot(shading_clearcoat_normal, v), 1e-3, 1.0);
  vec3 clearcoat_dfg = sample_dfg(lobes.clearcoat_n_dot_v, surface.clearcoat_roughness);
  lobes.clearcoat_albedo = surface.clearcoat * (dielectric_f0 * clearcoat_dfg.x + clearcoat_dfg.y);
  attenuation -= lobes.clearcoat_albedo;
#endif
#ifdef SHEEN
  lobes.sheen_scale = surface.sheen_color * attenuation;
  lobes.sheen_albedo = sample_dfg(lobes.n_dot_v, surface.sheen_roughness).z;
  attenuation *= 1.0 - max_channel(surface.sheen_color) * lobes.sheen_albedo;
#endif
#ifdef ANISOTROPY
  // The table is isotropic, so it is read at the mean alpha.
  vec3 dfg = sample_dfg(lobes.n_dot_v, sqrt(0.5 * (surface.alpha.x + surface.alpha.y)));
#else
  vec3 dfg = sample_dfg(lobes.n_dot_v, surface.roughness);
#endif
  vec3 f0 = surface.dielectric_f0, metal_f0 = min(surface.base_color, 1.0);
  float specular = surface.specular;
#ifdef IRIDESCENCE
  float ior = surface.iridescence_ior, nanometres = surface.iridescence_thickness;
  f0 = mix(specular * f0, thin_film_f0(specular * f0, ior, nanometres, lobes.n_dot_v), surface.iridescence);
  specular = mix(specular, 1.0, surface.iridescence);
  f0 /= max(specular, 1e-4);
  metal_f0 = mix(metal_f0, thin_film_f0(metal_f0, ior, nanometres, lobes.n_dot_v), surface.iridescence);
#endif
  vec3 dielectric_albedo = specular * multiscatter_albedo(f0, dfg);
  // By its greatest channel, so that a coloured reflection leaves no complementary colour beneath.
  float refracted = (1.0 - max_channel(dielectric_albedo)) * (1.0 - surface.metallic) * attenuation;
  lobes.diffuse_albedo = surface.base_color * (refracted * (1.0 - surface.transmission));
  lobes.transmittance = surface.base_color * (refracted * surface.transmission);
#ifdef DIFFUSE_TRANSMISSION
  lobes.diffuse_albedo *= 1.0 - surface.diffuse_transmission;
  lobes.diffuse_transmittance = surface.diffuse_transmission_color *
                                (refracted * (1.0 - surface.transmission) * surface.diffuse_transmission);
#endif
  lobes.specular_albedo =
      mix(dielectric_albedo, multiscatter_albedo(metal_f0, dfg), surface.metallic) * attenuation;
  // Relative to F90, which specular_scale restores.
  lobes.f0 = mix(specular * f0, metal_f0, surface.metallic) / max(mix(specular, 1.0, surface.metallic), 1e-4);
  lobes.specular_scale = lobes.specular_albedo / max(lobes.f0 * dfg.x + dfg.y, 1e-4);
  return lobes;
}

// A wide lamp's reflection comes from the prefiltered map on a smooth surface, which shows its shape, and
// from the BRDF on a rough one, which is the more exact. This is the BRDF's share.
float analytic_share(float roughness) {
#ifdef SAMPLES_SKY
  return smoothstep(0.05, 0.15, roughness);  // The subframes sample its shape.
#else
  return smoothstep(0.15, 0.35, roughness);
#endif
}

// A highlight of a disc of `radius` radians is like that of a point on a rougher surface.
float widened_roughness(float roughness, float radius) {
  float alpha = roughness * roughness;
  return radius > 0.0 ? sqrt(sqrt(alpha * alpha + 0.1 * radius * radius)) : roughness;
}

// The sum of the lobes, each times the cosine of its own normal with `l`.
vec3 brdf_times_cosine(Surface surface, Lobes lobes, vec3 v, vec3 l, float radius, bool is_lamp) {
#ifdef SAMPLES_SKY
  // At a glancing angle the lobe is a narrow streak, which would show the gaps between a lamp's patches.
  if (is_lamp) radius /= max(lobes.n_dot_v, 0.15);
#endif
  vec3 h = l + v;
  h *= inversesqrt(max(dot(h, h), 1e-12));
  float n_dot_l = max(dot(shading_normal, l), 0.0), n_dot_h = dot(shading_normal, h);
  float v_dot_h = clamp(dot(v, h), 0.0, 1.0);
#ifdef ANISOTROPY
  mat3 basis = mat3(shading_tangent, cross(shading_normal, shading_tangent), shading_normal);
  float lobe = anisotropic_brdf(surface.alpha, h * basis, vec3((v * basis).xy, lobes.n_dot_v),
                                vec3((l * basis).xy, n_dot_l));
#else
  float lobe = specular_brdf(widened_roughness(surface.roughness, radius), n_dot_h, lobes.n_dot_v, n_dot_l);
#endif
  if (is_lamp) lobe *= analytic_share(surface.roughness);
  vec3 sum = lobes.diffuse_albedo / pi + F_Schlick(lobes.f0, v_dot_h) * lobes.specular_scale * lobe;
#ifdef SHEEN
  sum += lobes.sheen_scale * sheen_brdf(surface.sheen_roughness, n_dot_h, lobes.n_dot_v, n_dot_l);
#endif
  sum *= n_dot_l;
#ifdef DIFFUSE_TRANSMISSION
  sum += lobes.diffuse_transmittance * (max(-dot(shading_normal, l), 0.0) / pi);
#endif
#ifdef CLEARCOAT
  float clearcoat_n_dot_l = max(dot(shading_clearcoat_normal, l), 0.0);
  sum += F_Schlick(vec3(dielectric_f0), v_dot_h) * surface.clearcoat * clearcoat_n_dot_l *
         (is_lamp ? analytic_share(surface.clearcoat_roughness) : 1.0) *
         specular_brdf(widened_roughness(surface.clearcoat_roughness, radius),
                       dot(shading_clearcoat_normal, h), lobes.clearcoat_n_dot_v, clearcoat_n_dot_l);
#endif
  return sum;
}

// The colour of the wide lamp nearest to the mirror direction, at a luminance of 1, times its visibility.
vec3 mirrored_lamp = vec3(0.0);
float mirrored_lamp_cosine = -2.0;

vec3 lamp_lighting(Surface surface, Lobes lobes, vec3 v, vec4 to_lamp, vec3 illuminance, vec3 visibility) {
  float cosine = dot(reflect(-v, shading_normal), to_lamp.xyz);
  if (cosine > mirrored_lamp_cosine) mirrored_lamp = illuminance * visibility / luminance(illuminance);
  mirrored_lamp_cosine = max(mirrored_lamp_cosine, cosine);
  return brdf_times_cosine(surface, lobes, v, to_lamp.xyz, to_lamp.w, true) * illuminance * visibility;
}

vec3 direct_lighting(Surface surface, Lobes lobes, vec3 v) {
  vec3 radiance = vec3(0.0);
#if LAMP_COUNT > 0
  vec2 visible = lamp_visibilities(shading_position, shading_shadow_normal);
  for (int i = 0; i < LAMP_COUNT; ++i)
    radiance += lamp_lighting(surface, lobes, v, lights.to_environment[i],
                              lights.environment_illuminance[i].rgb, vec3(visible[i]));
#endif
#ifdef SUN
  vec3 position = shading_position, normal = shading_shadow_normal;
#ifdef DIFFUSE_TRANSMISSION
  // Light from behind is tested where it enters.
  if (dot(normal, lights.to_sun) < 0.0) {
    position += lights.to_sun * shading_thickness;
    normal = -normal;
  }
#endif
  vec3 sunlit = sun_visibility(position, normal, -shading_position.z) * glass_tint(shading_position);
#ifdef SUN_IS_LAMP
  radiance += lamp_lighting(surface, lobes, v, vec4(lights.to_sun, lights.sun_radius), lights.sun_illuminance,
                            sunlit);
#else
  radiance += brdf_times_cosine(surface, lobes, v, lights.to_sun, lights.sun_radius, false) *
              lights.sun_illuminance * sunlit;
#endif
#endif
#ifdef LOCAL_LIGHTS
  ivec2 entries = tile_light_range();
  if (entries.x < entries.y) {
    do {
      vec3 l, illuminance;
      float visibility =
          sample_local_light(entries.x, shading_position, shading_shadow_normal, l, illuminance);
      radiance += brdf_times_cosine(surface, lobes, v, l, 0.0, false) * illuminance * visibility;
    } while (++entries.x < entries.y);
  }
#endif
  return radiance;
}

// A rough lobe's peak leans from the mirror direction towards the normal (Lagarde and de Rousiers 2014).
vec3 specular_dominant_direction(vec3 v, vec3 n, float roughness) {
  float alpha = roughness * roughness;
  return normalize(mix(reflect(-v, n), n, alpha * alpha) + 1e-6);
}

#ifdef ANISOTROPY
// The prefiltered environment has round lobes, so a row of them is summed. Their normals tilt along the
// tangent by equally likely slopes of the roughness that the bitangent lacks.
vec4 prefiltered_specular(Surface surface, vec3 v) {
  const int taps = 8;
  float extra = sqrt(max(surface.alpha.x * surface.alpha.x - surface.alpha.y * surface.alpha.y, 0.0));
  float roughness = max(surface.roughness, 0.4 * sqrt(extra));
  float phase = fract(0.5 + noise_rotation(gl_FragCoord.xy, view.shadow_noise_per_pixel));
  vec4 sum = vec4(0.0);
  float total = 0.0;
  int tap = 0;
  do {
    float u = 1.98 * (float(tap) + phase) / float(taps) - 0.99;
    vec3 h = normalize(shading_normal + shading_tangent * (extra * u * inversesqrt(1.0 - u * u)));
    vec3 l = specular_dominant_direction(v, h, surface.roughness);
    float weight = max(dot(shading_normal, l), 1e-3);
    sum += weight * indirect_specular(shading_position, l, roughness);
    total += weight;
  } while (++tap < taps);
  return sum / total;
}
#else
vec4 prefiltered_specular(Surface surface, vec3 v) {
  return indirect_specular(
      shading_position, specular_dominant_direction(v, shading_normal, surface.roughness), surface.roughness);
}
#endif

// What a lobe reflects of indirect_specular(). Lamps have shadow maps, so `occlusion` is for the rest.
vec3 reflected_environment(vec4 prefiltered, float roughness, float occlusion) {
  return mix(min(occluder_radiance, prefiltered.rgb), prefiltered.rgb, occlusion) +
         mirrored_lamp * (prefiltered.a * (1.0 - analytic_share(roughness)));
}

Shaded shade_physical(Surface surface) {
  vec3 v = view_vector(shading_position);
  Lobes lobes = lobes_of(surface, v);
  float ao = min(surface.occlusion, visibility_at(ivec2(gl_FragCoord.xy), -shading_position.z));
  find_occluders(shading_position, shading_shadow_normal, surface.base_color * (1.0 - 0.5 * surface.metallic),
                 ao);
  float specular_ao =
      specular_occlusion(shading_normal, reflect(-v, shading_normal), lobes.n_dot_v, surface.roughness, ao);
  vec3 irradiance = indirect_irradiance(shading_position, shading_normal, ao);

  Shaded shaded;
  shaded.radiance = direct_lighting(surface, lobes, v) + lobes.diffuse_albedo * irradiance;
  shaded.specular_weight = lobes.specular_albedo;
  shaded.environment_specular =
      lobes.specular_albedo *
      reflected_environment(prefiltered_specular(surface, v), surface.roughness, specular_ao);
  shaded.radiance += shaded.environment_specular;
#ifdef DIFFUSE_TRANSMISSION
  shaded.radiance +=
      lobes.diffuse_transmittance * unoccluded_irradiance(shading_position, -shading_normal) * ao;
#endif
#ifdef SHEEN
  shaded.radiance += lobes.sheen_scale * lobes.sheen_albedo * irradiance;
#endif
#ifdef CLEARCOAT
  vec4 coat =
      indirect_specular(shading_position, reflect(-v, shading_clearcoat_normal), surface.clearcoat_roughness);
  shaded.radiance +=
      lobes.clearcoat_albedo * reflected_environment(coat, surface.clearcoat_roughness, specular_ao);
#endif
  shaded.radiance *= cascade_tint(-shading_position.z);
  shaded.transmittance = lobes.transmittance;
  return shaded;
}
