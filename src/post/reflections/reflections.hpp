// Screen-space reflections, which a renderer runs on each drawing of a still before it takes their mean.
#pragma once

#include "post/effect.hpp"

namespace halation::post {

extern const Effect reflections_effect;

}  // namespace halation::post
