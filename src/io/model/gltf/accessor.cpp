// Typed, bounds-checked reading of glTF's arrays.
#include "io/model/gltf/accessor.hpp"

#include <cstring>

namespace halation::io::gltf {
namespace {

// Calls `visit` with a zero of the component's C++ type. Returns false if glTF has no such type.
template <class Visit>
bool with_component_type(int type, const Visit& visit) {
  switch (type) {
    case TINYGLTF_COMPONENT_TYPE_BYTE: return visit(std::int8_t{}), true;
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return visit(std::uint8_t{}), true;
    case TINYGLTF_COMPONENT_TYPE_SHORT: return visit(std::int16_t{}), true;
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return visit(std::uint16_t{}), true;
    case TINYGLTF_COMPONENT_TYPE_INT: return visit(std::int32_t{}), true;
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return visit(std::uint32_t{}), true;
    case TINYGLTF_COMPONENT_TYPE_FLOAT: return visit(float{}), true;
    default: return false;
  }
}

// Zero if the type is unknown.
std::size_t element_size(const Accessor& accessor) {
  std::size_t size = 0;
  with_component_type(accessor.component_type, [&](auto zero) { size = sizeof zero * accessor.components; });
  return size;
}

template <class Component, class Out>
void copy_elements(const Accessor& accessor, std::span<const std::uint32_t> subset, Out* out, int width) {
  const Indices& sparse = accessor.sparse_indices;
  const bool scaled = accessor.normalized && std::is_integral_v<Component> && std::is_floating_point_v<Out>;
  const std::size_t count = subset.empty() ? accessor.count : subset.size();
  for (std::size_t i = 0; i < count; ++i, out += width) {
    const std::size_t element = subset.empty() ? i : subset[i];
    const std::byte* from = accessor.data ? accessor.data + element * accessor.stride : nullptr;
    if (const auto found = std::lower_bound(sparse.begin(), sparse.end(), element);
        found != sparse.end() && *found == element)
      from = accessor.sparse_values + (found - sparse.begin()) * sizeof(Component) * accessor.components;
    for (int c = 0; c < accessor.components; ++c) {
      Component stored{};
      if (from) std::memcpy(&stored, from + c * sizeof stored, sizeof stored);
      out[c] = scaled ? Out(std::max(float(stored) / float(std::numeric_limits<Component>::max()), -1.0f))
                      : Out(+stored);
    }
  }
}

// Points `accessor` at its elements in a buffer view. A `stride` of 0 means that they are packed.
Result<> locate(const Document& document, int view, std::size_t offset, std::size_t stride,
                Accessor& accessor) {
  const Result<ByteView> bytes = document.view(view);
  HALATION_TRY(bytes);
  const std::size_t size = element_size(accessor);
  if (size == 0) return fail("its component type {} is unknown", accessor.component_type);
  accessor.stride = stride == 0 ? size : stride;
  if (accessor.count == 0) return {};
  if (offset > bytes->size() || size > bytes->size() - offset ||
      accessor.count - 1 > (bytes->size() - offset - size) / accessor.stride)
    return fail("its {} elements run past the end of buffer view {}", accessor.count, view);
  accessor.data = bytes->data() + offset;
  return {};
}

Result<> add_sparse(Import& import, const Document& document, const tinygltf::Accessor& source,
                    Accessor& accessor) {
  const auto& sparse = source.sparse;
  Accessor places{.count = std::size_t(sparse.count), .component_type = sparse.indices.componentType};
  Accessor values{
      .count = places.count, .component_type = accessor.component_type, .components = accessor.components};
  HALATION_TRY(locate(document, sparse.indices.bufferView, sparse.indices.byteOffset, 0, places));
  HALATION_TRY(locate(document, sparse.values.bufferView, sparse.values.byteOffset, 0, values));
  Result<Indices> indices = read_indices(import, places);
  HALATION_TRY(indices);
  if (!std::is_sorted(indices->begin(), indices->end()) ||
      (!indices->empty() && indices->back() >= accessor.count))
    return fail("its sparse indices are out of order or out of range");
  accessor.sparse_indices = *std::move(indices);
  accessor.sparse_values = values.data;
  return {};
}

Result<Accessor> open(Import& import, const Document& document, const tinygltf::Accessor& source) {
  Accessor accessor{.count = source.count,
                    .component_type = source.componentType,
                    .components = tinygltf::GetNumComponentsInType(source.type),
                    .normalized = source.normalized};
  if (element_size(accessor) == 0) return fail("its component type {} is unknown", source.componentType);
  if (source.bufferView != no_index) {
    const auto view = lookup(document.json.bufferViews, source.bufferView, "buffer view");
    HALATION_TRY(view);
    HALATION_TRY(locate(document, source.bufferView, source.byteOffset, (*view)->byteStride, accessor));
  }
  if (source.sparse.isSparse) HALATION_TRY(add_sparse(import, document, source, accessor));
  return accessor;
}

}  // namespace

Result<Accessor> open_accessor(Import& import, const Document& document, int index) {
  const auto source = lookup(document.json.accessors, index, "accessor");
  HALATION_TRY(source);
  Result<Accessor> accessor = open(import, document, **source);
  if (!accessor) return fail("accessor {}: {}", index, accessor.error().message);
  return accessor;
}

void read_floats(const Accessor& accessor, std::span<const std::uint32_t> subset, float* out, int width) {
  with_component_type(accessor.component_type,
                      [&](auto zero) { copy_elements<decltype(zero)>(accessor, subset, out, width); });
}

Result<Indices> read_indices(Import& import, const Accessor& accessor) {
  if (accessor.components != 1 || accessor.component_type == TINYGLTF_COMPONENT_TYPE_FLOAT)
    return fail("its indices are not single integers");
  HALATION_TRY(import.budget.spend(accessor.count, sizeof(std::uint32_t)));
  Indices indices(accessor.count);
  with_component_type(accessor.component_type,
                      [&](auto zero) { copy_elements<decltype(zero)>(accessor, {}, indices.data(), 1); });
  return indices;
}

Result<std::vector<float>> read_numbers(Import& import, const Accessor& accessor) {
  HALATION_TRY(import.budget.spend(accessor.count, accessor.components * sizeof(float)));
  std::vector<float> numbers(accessor.count * accessor.components);
  read_floats(accessor, {}, numbers.data(), accessor.components);
  return numbers;
}

}  // namespace halation::io::gltf
