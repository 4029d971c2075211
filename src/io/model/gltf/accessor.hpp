// Typed, bounds-checked reading of glTF's arrays: strided, quantised, sparse or packed by Draco.
#pragma once

#include <glm/gtc/type_ptr.hpp>

#include "io/model/gltf/document.hpp"

namespace halation::io::gltf {

using Indices = std::vector<std::uint32_t>;

/// An array whose every element is known to lie inside its buffer.
struct Accessor {
  const std::byte* data = nullptr;  ///< Null: every element is zero.
  std::size_t count = 0;
  std::size_t stride = 0;
  int component_type = TINYGLTF_COMPONENT_TYPE_FLOAT;
  int components = 1;
  bool normalized = false;
  Indices sparse_indices;  ///< Rising.
  const std::byte* sparse_values = nullptr;
};

Result<Accessor> open_accessor(Import& import, const Document& document, int index);

/// Writes the elements named by `subset`, or all if it is empty, `width` floats apart.
void read_floats(const Accessor& accessor, std::span<const std::uint32_t> subset, float* out, int width);

Result<Indices> read_indices(Import& import, const Accessor& accessor);

/// Every component of every element.
Result<std::vector<float>> read_numbers(Import& import, const Accessor& accessor);

/// The elements as GLM vectors or matrices. Only a colour may lack its last component, which is then 1.
template <class Value>
Result<std::vector<Value>> read_values(Import& import, const Accessor& accessor,
                                       std::span<const std::uint32_t> subset = {}) {
  constexpr int width = sizeof(Value) / sizeof(float);
  if (accessor.components != width && !(width == 4 && accessor.components == 3))
    return fail("its accessor has {} components, but needs {}", accessor.components, width);
  const std::size_t count = subset.empty() ? accessor.count : subset.size();
  HALATION_TRY(import.budget.spend(count, sizeof(Value)));
  std::vector<Value> values(count, Value(1));
  if (count > 0) read_floats(accessor, subset, glm::value_ptr(values[0]), width);
  return values;
}

/// A primitive's arrays out of Draco, under the names of their attributes.
struct DracoArrays {
  std::map<std::string, Accessor> accessors;
  std::deque<Bytes> storage;
};

Result<> decode_draco(Import& import, const Document& document, const tinygltf::Primitive& primitive,
                      DracoArrays& arrays);

}  // namespace halation::io::gltf
