// Depth alone, with a material's holes cut out.
#include "render/meshes/material.glsl"

void main() {
#ifdef CUTS_OUT
  if (base_color().a < material.shadow_cutoff) discard;
#endif
}
