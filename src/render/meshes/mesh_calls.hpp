// Turning items into draw calls, with those that are alike drawn as instances of one.
#pragma once

#include "render/context.hpp"
#include "render/meshes/draw_list.hpp"

namespace halation::render {

// The passes that draw meshes.
enum class MeshPass : std::uint8_t { shadow, gbuffer, forward, transparent };

template <class Test>
ItemList items_where(const ItemList& items, const Test& test) {
  ItemList chosen;
  for (const Item* item : items)
    if (test(*item)) chosen.push_back(item);
  return chosen;
}

// The box around `items` after `matrix`.
Bounds bounds_of(const ItemList& items, const glm::mat4& matrix);
// The pixels that they may touch.
Rect screen_rect(const View& view, const ItemList& items);

// One call for items that differ only in their InstanceData. `lit` is what a lit surface needs, and
// `unlit` what any other does.
DrawCall mesh_call(const Context& context, std::span<const Item* const> alike, MeshPass pass,
                   const Bindings& unlit, const Bindings& lit);

bool are_alike(const Item& a, const Item& b);

// The fewest calls that draw `items`, in no particular order.
std::vector<DrawCall> mesh_calls(const Context& context, ItemList items, MeshPass pass,
                                 const Bindings& unlit = {}, const Bindings& lit = {});

}  // namespace halation::render
