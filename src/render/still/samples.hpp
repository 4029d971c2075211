// Where each subframe of a reference still samples the pixel, the lens, the shutter, the lamps and the sky.
//
// Every dimension is a generator of one rank-1 lattice, taken in bit-reversed order, so that the subframes so
// far are always well spread. The last is nearest the centre of all of them, since the chain gets its depth.
#pragma once

#include "render/environment/strata.hpp"
#include "render/lighting/lights.hpp"

namespace halation::render {

// A power of two. The lens and the shutter need more than the lights do, and a picture of few `rows` does not
// resolve the steps between as many shadows.
int reference_subframes(const Look& look, int rows);

class ReferenceSample {
 public:
  ReferenceSample(const Look& look, int rows, int subframe);

  int count() const { return count_; }
  // What is left of a lamp's or the lens's radius between one subframe's sample and the next.
  float gap() const { return count_ < 32 ? 0.3f : 0.2f; }
  bool is_last() const { return point_ == 0; }

  // Pixels right and down, from a Gaussian filter.
  glm::vec2 jitter() const;
  // Right and up, within an aperture that has the unit circle's area.
  glm::vec2 on_lens(const DofSettings& dof) const;
  // From -0.5, when the shutter opens, to 0.5.
  float moment() const;
  // `light` as one point of its lamp. `number` tells the lights of a subframe apart.
  Light on_lamp(Light light, int number, float softness) const;
  // Which of count() patches of the environment's wide lamps shines.
  int lamp_patch() const { return point_ * 11 % count_; }
  // This subframe's share of `strata`, as lights that stand for all of them.
  std::vector<LocalLight> of_sky(std::span<const Stratum> strata) const;

 private:
  float coordinate(int generator) const;
  glm::vec2 on_disc(int radial, int angular) const;

  int count_;
  int point_ = 0;
};

}  // namespace halation::render
