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
vec4 dof_blurred_share(vec4 radii, Dof p) {
  float sharp_area = 0.25 * p.texels_per_pixel * p.texels_per_pixel;
  return clamp((radii * radii - sharp_area) / (1.0 - sharp_area), 0.0, 1.0);
}

// `box` is left, top, right and bottom. Its corners are in reading order.
vec4 dof_weighted_corners(sampler2D light, ivec4 box, vec4 weights) {
  return weights.x * load_light(light, box.xy) + weights.y * load_light(light, box.zy) +
         weights.z * load_light(light, box.xw) + weights.w * load_light(light, box.zw);
}

vec4 dof(vec4 color, Dof p) {
  float radius = load_pair(dof_radii, pixel).x * p.texels_per_pixel;
  vec2 place = (vec2(pixel) + 0.5) * p.texels_per_pixel - 0.5, first = floor(place), past = place - first;
  ivec4 box = clamp(ivec2(first).xyxy + ivec4(0, 0, 1, 1), ivec4(0), textureSize(dof_cover, 0).xyxy - 1);
  vec4 upper = vec4(load_pair(dof_cover, box.xy), load_pair(dof_cover, box.zy));
  vec4 lower = vec4(load_pair(dof_cover, box.xw), load_pair(dof_cover, box.zw));
  vec4 radii = vec4(upper.xz, lower.xz), cover = vec4(upper.yw, lower.yw);

  // Bilinear, but not across an outline unless the nearer surface is blurred anyway.
  vec4 nearer_blur = dof_blurred_share(min(radii, radius), p);
  vec4 alike = 2.0 - abs(radii - radius) / (0.5 + 0.125 * abs(radius));
  vec4 weights = vec2(1.0 - past.x, past.x).xyxy * vec2(1.0 - past.y, past.y).xxyy *
                 clamp(max(alike, nearer_blur), 1e-6, 1.0);
  weights /= dot(weights, vec4(1.0));
  vec4 blurred = weights * max(nearer_blur, dof_blurred_share(vec4(radius), p).x), sharp = weights - blurred;

  color *= dot(sharp, 1.0 - cover);
  if (dot(blurred, vec4(1.0)) > 0.0) color += dof_weighted_corners(dof_light, box, blurred);
#ifdef HAS_DOF_FRONT
  if (dot(sharp, cover) > 0.0) color += dof_weighted_corners(dof_front, box, sharp);
#endif
  return color;
}
