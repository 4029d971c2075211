// Indirect light: the environment, less what hides it, and the floor in place of the part that it covers.
//
// A live frame takes the environment's spherical harmonics, times screen-space ambient occlusion. Each
// subframe of a reference still sums a few samples of the sky, each through its own shadow map.
#include "render/environment/environment.glsl"
#include "render/floor/floor.glsl"
#include "render/lighting/brdf.glsl"
#include "render/lighting/lights.glsl"

// The irradiance over pi with nothing in the way but the floor.
vec3 unoccluded_irradiance(vec3 position, vec3 n) {
  vec3 irradiance = diffuse_ibl(n);
#ifdef HAS_FLOOR_PROBE
  vec4 below = floor_radiance(position, normalize(0.8 * n - probe.plane.xyz), 1.0, false);
  vec3 change = below.rgb - below.a * probe.hidden_radiance;
  irradiance = max(irradiance + (0.5 - 0.5 * dot(n, probe.plane.xyz)) * change, 0.0);
#endif
  return irradiance;
}

#ifdef SAMPLES_SKY
vec3 sky_visible = vec3(1.0);
// 1 if no sample above the surface is hidden. Specular occlusion's sum is then replaced by what it converges
// to (a control variate), or a few bright subframes would decide each edge's anti-aliasing.
float openness = 1.0;
#endif
vec3 occluder_radiance = vec3(0.0);  // Of whatever hides a sample of the sky.

// Call it before the functions below. `albedo` is the surface's own, which stands for its neighbours', as
// `ao` does.
void find_occluders(vec3 position, vec3 normal, vec3 albedo, float ao) {
#ifdef SAMPLES_SKY
  sky_visible = sky_visibilities(position, normal);
  for (int i = 0; i < sky_samples; ++i) {
    float rise = dot(normal, lights.to_environment[LAMP_COUNT + i].xyz);
    openness = min(openness, mix(1.0, sky_visible[i], smoothstep(0.0, 0.3, rise)));
  }
  openness *= ao * ao * ao * ao;
#ifdef HAS_FLOOR_PROBE
  // The floor is not in its own way.
  float height = dot(probe.plane, vec4(position, 1.0)) * probe.uv_per_metre;
  albedo = mix(probe.standing_albedo, albedo, smoothstep(0.0, 0.005, height));
#endif
  // They are lit as an average surface here is, and mostly face away from the lamps. The rest is the sum of
  // all bounces among surfaces that see this much of the sky.
  float open = max(0.8 * ao * ao, 0.01);
  vec3 lit = 0.5 * (unoccluded_irradiance(position, normal) + unoccluded_irradiance(position, -normal));
  vec3 lamps = lights.sun_illuminance;
#if LAMP_COUNT > 0
  for (int i = 0; i < LAMP_COUNT; ++i) lamps += lights.environment_illuminance[i].rgb;
#endif
  occluder_radiance = (lit + 0.025 * lamps) * albedo * open / (1.0 - min(albedo, 1.0) * (1.0 - open));
#endif
}

// Over pi. `ao` is for a live frame.
vec3 indirect_irradiance(vec3 position, vec3 n, float ao) {
#ifdef SAMPLES_SKY
  vec3 sum = vec3(0.0);
  for (int i = 0; i < sky_samples; ++i) {
    vec4 patch_of_sky = lights.to_environment[LAMP_COUNT + i];
    vec3 illuminance = lights.environment_illuminance[LAMP_COUNT + i].rgb;
#ifdef HAS_FLOOR_PROBE
    vec4 below = floor_radiance(position, patch_of_sky.xyz, 0.45, true);
    if (dot(patch_of_sky.xyz, probe.plane.xyz) < 0.0)
      illuminance = illuminance * (1.0 - below.a) + below.rgb * patch_of_sky.w;
#endif
    sum += max(dot(n, patch_of_sky.xyz), 0.0) *
           mix(occluder_radiance * patch_of_sky.w, illuminance, sky_visible[i]);
  }
  return sum / pi;
#else
  return unoccluded_irradiance(position, n) * ao;
#endif
}

// The share of a specular lobe about `reflected` that nothing hides.
float specular_occlusion(vec3 n, vec3 reflected, float n_dot_v, float roughness, float ao) {
#ifdef SAMPLES_SKY
  // A spherical Gaussian stands for the lobe. It is as narrow as the samples of all subframes resolve.
  const float sharpness = 7.0;
  float visible = 0.0;
  for (int i = 0; i < sky_samples; ++i) {
    vec4 patch_of_sky = lights.to_environment[LAMP_COUNT + i];
    visible += exp(sharpness * (dot(patch_of_sky.xyz, reflected) - 1.0)) * patch_of_sky.w *
               max(sky_visible[i] - openness, 0.0) * smoothstep(0.0, 0.3, dot(n, patch_of_sky.xyz));
  }
  // A fit to the share of it that lies above the surface.
  float above = 1.0 / (1.0 + exp(4.3 * (0.15 - dot(n, reflected))));
  return openness + visible * sharpness / (2.0 * pi * above);
#else
  // A smooth surface seen head on reflects a narrow cone, of which less is occluded.
  return mix(ao, 1.0, 0.6 * n_dot_v * (1.0 - roughness) * ao);
#endif
}

// specular_ibl(), with the floor where the lobe dips below the horizon.
vec4 indirect_specular(vec3 position, vec3 reflected, float roughness) {
  vec4 radiance = specular_ibl(reflected, roughness);
#ifdef HAS_FLOOR_PROBE
  float spread = 0.01 + 1.5 * roughness * roughness, rise = dot(reflected, probe.plane.xyz);
  vec3 downward = normalize(reflected - probe.plane.xyz * max(rise + 0.4 * spread, 0.0));
  vec4 below = floor_radiance(position, downward, spread, true) * smoothstep(-spread, spread, -rise);
  radiance = radiance * (1.0 - below.a) + vec4(below.rgb, 0.0);
#endif
  return radiance;
}

// The irradiance over pi from the environment's wide lamps other than the sun.
vec3 lamp_irradiance(vec3 position, vec3 n, vec3 shadow_normal) {
  vec3 sum = vec3(0.0);
#if LAMP_COUNT > 0
  vec2 visible = lamp_visibilities(position, shadow_normal);
  for (int i = 0; i < LAMP_COUNT; ++i)
    sum += lights.environment_illuminance[i].rgb *
           (max(dot(n, lights.to_environment[i].xyz), 0.0) / pi * visible[i]);
#endif
  return sum;
}
