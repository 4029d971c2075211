// The G-buffer's three 8-bit targets:
//   albedo    the square root of the base colour; baked occlusion
//   normal    the view-space normal and roughness, as the post chain takes them
//   material  metalness; flags; four more bits of the normal's x and y; eight more of its z

// As in meshes/draw_list.hpp.
const int flag_outlined = 1, flag_deferred = 2;

vec3 coarse_normal(vec3 normal) {
  return round(normal * 127.5 + 127.5) / 255.0;
}

// Eight bits would break a mirror's reflection into facets.
vec2 fine_normal(vec3 normal) {
  vec3 code = normal * 127.5 + 127.5;
  vec3 rest = code - round(code) + 0.5;
  return vec2(dot(round(rest.xy * 15.0), vec2(16.0, 1.0)) / 255.0, rest.z);
}

vec3 unpack_normal(vec3 coarse, vec2 fine) {
  float both = round(fine.x * 255.0), high = floor(both / 16.0);
  vec3 rest = vec3(high / 15.0, (both - 16.0 * high) / 15.0, fine.y);
  return normalize(coarse * 255.0 + rest - 128.0);
}

bool has_flag(vec4 material_texel, int flag) {
  return (int(material_texel.g * 255.0 + 0.5) & flag) != 0;
}
