// The showcase's models. The courtyard spans x from -7 to 6 and z from -9 to 9, with its floor at y = 0.
#pragma once

#include <halation/model.hpp>

namespace halation::render {

Model paving();
Model buildings();
Model furnishings();
// Faces +Z, with the clip "greet".
Model lamplighter();

}  // namespace halation::render
