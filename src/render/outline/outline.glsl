// Lines along the steps in depth and the creases of the models that ask for them.
#include "render/gbuffer/packing.glsl"
#include "render/glsl/view.glsl"
#include "render/storage/scene.glsl"

layout(std140) uniform Params {
  vec3 color;
  float depth_threshold;
  int straight, diagonal;  // How far away the neighbours are, in pixels.
  int crease_reach;
  float crease_cosine;
}
params;

uniform sampler2D gbuffer_normal;
uniform sampler2D gbuffer_material;
uniform sampler2D gbuffer_depth;
layout(location = 0) out vec4 result;

ivec2 pixel = ivec2(0);
float centre = 0.0;

// Shortened at the picture's edge, so that opposite neighbours stay opposite.
ivec2 inside(ivec2 offset) {
  ivec2 room = min(pixel, ivec2(view.size) - 1 - pixel);
  return clamp(offset, -room, room);
}

// How much deeper two opposite neighbours are than the centre. The depth buffer's values are linear
// across any plane, so a floor gives 0 however it is tilted.
float deeper(ivec2 offset) {
  offset = inside(offset);
  return (texelFetch(gbuffer_depth, pixel + offset, 0).r - centre) +
         (texelFetch(gbuffer_depth, pixel - offset, 0).r - centre);
}

float fold_cosine(ivec2 offset) {
  offset = inside(offset);
  // The two sides differ by one pixel, so that a line can be one pixel wide.
  vec3 before = texelFetch(gbuffer_normal, pixel - offset / 2, 0).xyz * 2.0 - 1.0;
  vec3 after = texelFetch(gbuffer_normal, pixel + offset - offset / 2, 0).xyz * 2.0 - 1.0;
  return dot(before, after);
}

void main() {
  pixel = ivec2(gl_FragCoord.xy);
  if (!has_flag(texelFetch(gbuffer_material, pixel, 0), flag_outlined)) discard;
  centre = texelFetch(gbuffer_depth, pixel, 0).r;
  float depth = view_depth(centre);
  float mean = (deeper(ivec2(params.straight, 0)) + deeper(ivec2(0, params.straight)) +
                deeper(ivec2(params.diagonal)) + deeper(ivec2(params.diagonal, -params.diagonal))) /
               8.0;
  // To a share of the distance. Without perspective, twice the view's height stands in for that.
  float step_size =
      mean * (view.orthographic > 0.0 ? view.depth_terms.y / abs(2.0 * view.pixel_to_plane.y * view.size.y)
                                      : depth / view.depth_terms.x);

  // The line belongs to the nearer side, so a model gets none from what stands in front of it.
  bool edge = step_size > params.depth_threshold;
  bool crease = min(fold_cosine(ivec2(params.crease_reach, 0)), fold_cosine(ivec2(0, params.crease_reach))) <
                params.crease_cosine;
  if (!edge && !(crease && step_size > -params.depth_threshold)) discard;
  result = store_scene(through_fog(vec4(params.color, 1.0), view_position(gl_FragCoord.xy, depth)));
}
