// Long lists of vec4, held in textures 1024 texels wide.
#ifdef HAS_FRAME_DATA
uniform sampler2D frame_data;
#endif

vec4 list_entry(sampler2D list, int index) {
  return texelFetch(list, ivec2(index & 1023, index >> 10), 0);
}
