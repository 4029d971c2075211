// One rectangle, or one line, for each instance.
layout(std140) uniform Quads {
  mat4 to_clip;
  mat4 to_view;
}
quads;

// As in Quad.
layout(location = 0) in vec3 corner;
layout(location = 1) in vec3 across;
layout(location = 2) in vec3 down;
layout(location = 3) in vec4 region;
layout(location = 4) in vec4 color;
layout(location = 5) in vec4 style;

out vec2 v_uv;
out vec3 v_position;
flat out vec4 v_color;
flat out vec4 v_style;

void main() {
  // Two triangles. A line is their first edge.
  vec2 place = vec2((0x1a >> gl_VertexID) & 1, (0x34 >> gl_VertexID) & 1);
  vec4 point = vec4(corner + across * place.x + down * place.y, 1.0);
  gl_Position = quads.to_clip * point;
  v_position = (quads.to_view * point).xyz;
  v_uv = mix(region.xy, region.zw, place);
  v_color = color;
  v_style = style;
}
