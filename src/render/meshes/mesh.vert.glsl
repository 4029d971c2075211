// Morphs, skins and places a mesh, now and a frame ago.
#include "render/glsl/data.glsl"
#include "render/glsl/view.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 uvs;
layout(location = 3) in vec4 color;
#ifdef TANGENTS
layout(location = 4) in vec4 tangent;
out vec4 v_tangent;
#endif

#if INFLUENCES > 0
layout(location = 5) in vec4 joints;
layout(location = 6) in vec4 weights;
#else
layout(location = 5) in vec4 row0;
layout(location = 6) in vec4 row1;
layout(location = 7) in vec4 row2;
layout(location = 8) in vec4 previous_row0;
layout(location = 9) in vec4 previous_row1;
layout(location = 10) in vec4 previous_row2;
#endif
#if INFLUENCES > 4
layout(location = 7) in vec4 joints2;
layout(location = 8) in vec4 weights2;
#endif

// As in InstanceData.
layout(location = 11) in vec4 tint;
layout(location = 12) in vec4 emission_and_flags;
layout(location = 13) in vec4 rim_and_girth;
layout(location = 14) in vec4 lists;

invariant gl_Position;
out vec3 v_position;
out vec3 v_normal;
out vec4 v_uvs;
out vec4 v_color;
flat out float v_fade;
flat out vec4 v_emission_and_flags;
flat out vec4 v_rim_and_girth;
#ifdef MOTION_TARGET
out vec3 v_clip;
out vec3 v_previous_clip;
#endif

#ifdef HAS_MORPHS
uniform sampler2D morphs;
#endif

// A placement is three rows, held as a matrix's columns: a point goes on its left.
#if INFLUENCES > 0
mat3x4 joint_rows(float joint, int age) {
  int first = int(lists.x) + 6 * int(joint) + 3 * age;
  return mat3x4(list_entry(frame_data, first), list_entry(frame_data, first + 1),
                list_entry(frame_data, first + 2));
}

mat3x4 blend_joints(vec4 which, vec4 share, int age) {
  return joint_rows(which.x, age) * share.x + joint_rows(which.y, age) * share.y +
         joint_rows(which.z, age) * share.z + joint_rows(which.w, age) * share.w;
}
#endif

mat3x4 placement(int age) {
#if INFLUENCES > 4
  return blend_joints(joints, weights, age) + blend_joints(joints2, weights2, age);
#elif INFLUENCES > 0
  return blend_joints(joints, weights, age);
#else
  if (age == 0) return mat3x4(row0, row1, row2);
  return mat3x4(previous_row0, previous_row1, previous_row2);
#endif
}

void main() {
  vec3 point = position, previous_point = position, facing = normal;
#ifdef HAS_MORPHS
  for (int i = 0; i < int(lists.z); ++i) {
    vec4 morph = list_entry(frame_data, int(lists.y) + i);  // Target, weight, last weight, vertex count.
    int first = 2 * (int(morph.x) * int(morph.w) + gl_VertexID);
    vec3 offset = list_entry(morphs, first).xyz;
    point += offset * morph.y;
    previous_point += offset * morph.z;
    facing += list_entry(morphs, first + 1).xyz * morph.y;
  }
#endif

  mat3x4 rows = placement(0);
  vec4 world = vec4(vec4(point, 1.0) * rows, 1.0);
  gl_Position = view.world_to_clip * world;
  v_position = (view.world_to_view * world).xyz;

  // Cofactors carry normals through any scale or shear, but a mirror turns them inside out.
  mat3 cofactors =
      mat3(cross(rows[1].xyz, rows[2].xyz), cross(rows[2].xyz, rows[0].xyz), cross(rows[0].xyz, rows[1].xyz));
  float handedness = dot(rows[0].xyz, cofactors[0]) < 0.0 ? -1.0 : 1.0;
  facing = facing * cofactors;
  v_normal = mat3(view.world_to_view) * facing * (handedness * inversesqrt(max(dot(facing, facing), 1e-36)));
#ifdef TANGENTS
  vec3 along = vec4(tangent.xyz, 0.0) * rows;
  along *= inversesqrt(max(dot(along, along), 1e-36));
  v_tangent = vec4(mat3(view.world_to_view) * along, tangent.w * handedness);
#endif

  v_uvs = uvs;
  v_color = vec4(color.rgb * tint.rgb, color.a);
  v_fade = tint.a;
  v_emission_and_flags = emission_and_flags;
  v_rim_and_girth = rim_and_girth;
#ifdef MOTION_TARGET
  v_clip = (view.world_to_steady_clip * world).xyw;
  v_previous_clip = (view.world_to_previous_clip * vec4(vec4(previous_point, 1.0) * placement(1), 1.0)).xyw;
#endif
}
