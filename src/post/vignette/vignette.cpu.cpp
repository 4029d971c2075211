// The vignette's kernel.
#include "post/cpu/kernels.hpp"

#include "post/vignette/vignette.hpp"

HALATION_KERNELS_BEGIN

Step vignette(Call& call) {
  const auto p = call.params<post::VignetteParams>();
  const auto texel = call.block<post::FrameBlock>("Frame").texel;
  return change_pixels<Vec3>([=](Vec3 color, Pixels at) {
    const Float tangent = max(length((at.centres() * texel - 0.5f) * p.scale) - p.start, 0.0f) * p.slope;
    const Float cosine_squared = 1.0f / (1.0f + tangent * tangent);
    return color * (cosine_squared * cosine_squared);
  });
}

HALATION_KERNELS_END({"vignette", vignette})
