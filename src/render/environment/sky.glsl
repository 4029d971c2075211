// The procedural sky. sky.cpp is its twin, which lights the scene.
layout(std140) uniform Sky {
  vec3 zenith;
  float haze;
  vec3 horizon;
  float clouds;
  vec3 ground;
  vec3 sun_direction;
  vec3 sun_light;
}
sky;

#ifdef HAS_CLOUD_NOISE
uniform sampler2D cloud_noise;
#endif

vec3 sky_light(vec3 direction) {
  float low = 1.0 - abs(direction.y), low2 = low * low, low4 = low2 * low2;
  vec3 light = direction.y > 0.0 ? mix(sky.zenith, sky.horizon, low4 * low2 * (7.0 - 6.0 * low))
                                 : mix(sky.ground, sky.horizon, low4 * (5.0 - 4.0 * low));
  float from_sun = 1.0 - dot(direction, sky.sun_direction);
  float glow = 0.12 / (1.0 + 6.0 * from_sun) * (0.3 + 0.7 * low4) + 0.5 / (1.0 + 150.0 * from_sun);
  vec3 scattered = sky.sun_light * (sky.haze * glow * smoothstep(-0.25, 0.05, direction.y));
  light += scattered;
#ifdef HAS_CLOUD_NOISE
  vec2 at = direction.xz / (max(direction.y, 0.0) + 0.18) * 0.16;
  float thickness = textureLod(cloud_noise, at, 0.0).r + sky.clouds - 1.0;
  float cover = smoothstep(-0.1, 0.3, thickness) * smoothstep(0.0, 0.22, direction.y);
  vec3 cloud = 0.5 * (sky.zenith + sky.horizon) + 1.5 * scattered + sky.sun_light * (0.17 - 0.16 * thickness);
  light = mix(light, cloud, 0.9 * cover);
#endif
  return light;
}

// Far dimmer than the real one, which would flood the picture with bloom.
vec3 sun_disc(vec3 direction) {
  float inside = 1.0 - smoothstep(0.010, 0.014, distance(direction, sky.sun_direction));
  return sky.sun_light * (30.0 * inside * smoothstep(-0.01, 0.01, direction.y));
}
