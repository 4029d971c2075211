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

vec4 dof(vec4 color, Dof p) {
  float radius = load_pair(dof_radii, pixel).x * p.texels_per_pixel;
  // From half a pixel to one texel, by area, so that the mix is as wide as the true circle.
  float sharp_area = 0.25 * p.texels_per_pixel * p.texels_per_pixel;
  float blur = clamp((radius * radius - sharp_area) / (1.0 - sharp_area), 0.0, 1.0);

  vec2 place = (vec2(pixel) + 0.5) * p.texels_per_pixel - 0.5;
  ivec2 first = ivec2(floor(place)), last = textureSize(dof_cover, 0) - 1;
  float strictness = 1.0 / (0.5 + 0.125 * abs(radius));
  vec4 blurred = vec4(0.0), front = vec4(0.0);
  float cover = 0.0, total = 0.0;
  for (int i = 0; i < 4; ++i) {
    ivec2 corner = first + ivec2(i & 1, i >> 1), texel = clamp(corner, ivec2(0), last);
    vec2 radius_and_cover = load_pair(dof_cover, texel), tent = 1.0 - abs(vec2(corner) - place);
    // Bilinear, among the texels that belong to this pixel's surface.
    float weight = tent.x * tent.y * clamp(2.0 - strictness * abs(radius_and_cover.x - radius), 1e-6, 1.0);
    blurred += weight * load_light(dof_light, texel);
#ifdef HAS_DOF_FRONT
    front += weight * load_light(dof_front, texel);
    cover += weight * radius_and_cover.y;
#endif
    total += weight;
  }
  return (1.0 - blur) * (1.0 - cover / total) * color + mix(front, blurred, blur) / total;
}
