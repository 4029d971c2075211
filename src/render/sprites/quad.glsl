// The colour of a sprite or a glyph: linear and premultiplied.
#include "render/glsl/decode.glsl"

uniform sampler2D image;

in vec2 v_uv;
in vec3 v_position;
flat in vec4 v_color;
flat in vec4 v_style;  // Covers what is behind; is sRGB; pixels per unit of distance; outline width.

vec4 quad_color() {
#ifdef GLYPHS
  // Green, "Improved Alpha-Tested Magnification for Vector Textures", 2007. Here v_uv counts texels.
  float inside = (textureLod(image, v_uv / vec2(textureSize(image, 0)), 0.0).r - 128.0 / 255.0) * v_style.z;
  // The second limit empties the field's border, which in small text is less than half a pixel out.
  return v_color * clamp(min(inside + v_style.w + 0.5, 3.0 * (inside + 0.49 * v_style.z)), 0.0, 1.0);
#else
  return decoded_premultiplied(texture(image, v_uv), v_style.y > 0.0) * v_color;
#endif
}
