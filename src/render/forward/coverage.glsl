// How much of a pixel a forward surface covers.
#include "render/meshes/material.glsl"

// An opaque surface's holes are already cut, by the depth test against the prepass.
float coverage(float alpha) {
#ifdef CUTS_OUT
  if (alpha < material.cutoff) discard;
#endif
#ifdef BLENDS
  return clamp(alpha * v_fade, 0.0, 1.0);
#else
  return clamp(v_fade, 0.0, 1.0);
#endif
}
