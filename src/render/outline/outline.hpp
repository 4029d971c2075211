// Outlines on the models that ask for them.
#pragma once

#include "render/gbuffer/gbuffer.hpp"

namespace halation::render {

void add_outlines(const Context& context, const Drawing& drawing, const GBuffer& gbuffer,
                  const ItemList& opaque);

}  // namespace halation::render
