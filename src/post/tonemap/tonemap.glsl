// The tone curves. Each takes linear Rec. 709 light that is not negative. Matrices are in rows.
struct Tonemap {
  float rate;
};

vec3 tonemap_exponential(vec3 x, Tonemap p) {
  return 1.0 - exp(-p.rate * x);
}

vec3 tonemap_reinhard(vec3 x, Tonemap p) {
  return x / (1.0 + x);
}

// Krzysztof Narkowicz's fit of the ACES curve: bright and contrasty, and skews hues.
vec3 tonemap_aces(vec3 x, Tonemap p) {
  return x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14);
}

// Stephen Hill's fit of the ACES output transform: darker, and highlights fade to white.
vec3 tonemap_aces_hill(vec3 x, Tonemap p) {
  const mat3 into = mat3(0.59719, 0.35458, 0.04823,  //
                         0.07600, 0.90834, 0.01566,  //
                         0.02840, 0.13383, 0.83777);
  const mat3 back = mat3(1.60475, -0.53108, -0.07367,  //
                         -0.10208, 1.10813, -0.00605,  //
                         -0.00327, -0.07276, 1.07602);
  vec3 v = x * into;
  return (v * (v + 0.0245786) - 0.000090537) / (v * (0.983729 * v + 0.432951) + 0.238081) * back;
}

vec3 tonemap_simple_filmic(vec3 x, Tonemap p) {
  vec3 ratio = x / (x + 0.2);
  return 2.4 * ratio * ratio;
}

// Khronos PBR Neutral: keeps base colours true, and compresses only the highlights.
vec3 tonemap_pbr_neutral(vec3 x, Tonemap p) {
  float least = min_channel(x);
  x -= least < 0.08 ? least - 6.25 * least * least : 0.04;
  // At 0.76 the compression below is the identity.
  float peak = max(max_channel(x), 0.76);
  float new_peak = 1.0 - 0.0576 / (peak - 0.52);
  return mix(vec3(new_peak), x * (new_peak / peak), 1.0 / (0.15 * (peak - new_peak) + 1.0));
}

// Troy Sobotka's AgX, with Benjamin Wrensch's polynomial: soft, with the steadiest hues.
vec3 tonemap_agx(vec3 x, Tonemap p) {
  const mat3 inset = mat3(0.856627, 0.095121, 0.048252,  //
                          0.137319, 0.761242, 0.101439,  //
                          0.111898, 0.076799, 0.811302);
  const mat3 outset = mat3(1.127101, -0.110607, -0.016494,  //
                           -0.141330, 1.157824, -0.016494,  //
                           -0.141330, -0.110607, 1.251936);
  const float lowest = -12.47393, highest = 4.026069;  // Stops.
  vec3 v = clamp((log2(max(x * (rec709_to_rec2020 * inset), 1e-10)) - lowest) / (highest - lowest), 0.0, 1.0);
  v = -0.00232 + v * (0.1191 + v * (0.4298 + v * (-6.868 + v * (31.96 + v * (-40.14 + v * 15.5)))));
  return safe_pow(v * outset, 2.2) * rec2020_to_rec709;
}

// Bands of exposure around middle grey. docs/effects.md has the key.
vec3 tonemap_false_color(vec3 x, Tonemap p) {
  float stops = log2(max(luminance(x), 1e-10) / 0.18);
  if (stops < -6.5) return vec3(0.0);
  if (stops < -4.5) return vec3(0.1, 0.0, 0.3);
  if (stops < -2.5) return vec3(0.0, 0.05, 0.9);
  if (stops < -0.5) return vec3(0.0, 0.45, 0.55);
  if (stops < 0.5) return vec3(0.18);
  if (stops < 2.5) return vec3(0.1, 0.7, 0.05);
  if (stops < 4.5) return vec3(1.0, 0.8, 0.0);
  if (stops < 6.5) return vec3(1.0, 0.02, 0.0);
  return vec3(1.0);
}

vec4 tonemap(vec4 color, Tonemap p) {
  // The upper limit keeps squares finite.
  return vec4(clamp(TONEMAP_CURVE(clamp(color.rgb, 0.0, 1e15), p), 0.0, 1.0), color.a);
}
