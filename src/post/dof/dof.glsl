// Brings the blur back to full size. What is in focus keeps its own pixels, under any foreground's veil.
uniform sampler2D dof_radii;
uniform sampler2D dof_light;
uniform sampler2D dof_cover;
#ifdef HAS_DOF_FRONT
uniform sampler2D dof_front;
#endif

struct Dof {
  float texels_per_pixel;
};

// Rises from a radius of half a pixel to one of a texel, by area, so that the mix is as wide as the circle.
float dof_blurred_share(float radius, Dof p) {
  float sharp_area = 0.25 * p.texels_per_pixel * p.texels_per_pixel;
  return clamp((radius * radius - sharp_area) / (1.0 - sharp_area), 0.0, 1.0);
}

vec4 dof(vec4 color, Dof p) {
  float radius = load_pair(dof_radii, pixel).x * p.texels_per_pixel;
  float own_blur = dof_blurred_share(radius, p), strictness = 1.0 / (0.5 + 0.125 * abs(radius));
  vec2 place = (vec2(pixel) + 0.5) * p.texels_per_pixel - 0.5;
  ivec2 first = ivec2(floor(place)), last = textureSize(dof_cover, 0) - 1;
  vec4 sum = vec4(0.0);
  float kept = 0.0, total = 0.0;
  for (int i = 0; i < 4; ++i) {
    ivec2 corner = first + ivec2(i & 1, i >> 1), texel = clamp(corner, ivec2(0), last);
    vec2 radius_and_cover = load_pair(dof_cover, texel), tent = 1.0 - abs(vec2(corner) - place);
    // Bilinear, but not across an outline unless the nearer surface is blurred anyway.
    float nearer_blur = dof_blurred_share(min(radius, radius_and_cover.x), p);
    float alike = 2.0 - strictness * abs(radius_and_cover.x - radius);
    float weight = tent.x * tent.y * clamp(max(alike, nearer_blur), 1e-6, 1.0);
    float blurred = weight * max(own_blur, nearer_blur), sharp = weight - blurred;
    sum += blurred * load_light(dof_light, texel);
#ifdef HAS_DOF_FRONT
    sum += sharp * load_light(dof_front, texel);
#endif
    kept += sharp * (1.0 - radius_and_cover.y);
    total += weight;
  }
  return (sum + kept * color) / total;
}
