// KHR_draco_mesh_compression.
#include <draco/compression/decode.h>

#include <cstring>

#include "io/model/gltf/accessor.hpp"

namespace halation::io::gltf {
namespace {

int component_type_of(draco::DataType type) {
  switch (type) {
    case draco::DT_INT8: return TINYGLTF_COMPONENT_TYPE_BYTE;
    case draco::DT_UINT8: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE;
    case draco::DT_INT16: return TINYGLTF_COMPONENT_TYPE_SHORT;
    case draco::DT_UINT16: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT;
    case draco::DT_INT32: return TINYGLTF_COMPONENT_TYPE_INT;
    case draco::DT_UINT32: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
    case draco::DT_FLOAT32: return TINYGLTF_COMPONENT_TYPE_FLOAT;
    default: return 0;
  }
}

// Draco stores each distinct value once; glTF wants one per point.
Result<Accessor> unpack(Import& import, const draco::PointAttribute& attribute, std::uint32_t points,
                        DracoArrays& arrays) {
  Accessor accessor{
      .count = points,
      .stride = std::size_t(draco::DataTypeLength(attribute.data_type())) * attribute.num_components(),
      .component_type = component_type_of(attribute.data_type()),
      .components = attribute.num_components()};
  if (accessor.component_type == 0) return fail("a Draco attribute has a type that glTF lacks");
  HALATION_TRY(import.budget.spend(points, accessor.stride));
  Bytes& bytes = arrays.storage.emplace_back(points * accessor.stride);
  for (std::uint32_t point = 0; point < points; ++point) {
    const draco::AttributeValueIndex value = attribute.mapped_index(draco::PointIndex(point));
    if (value.value() >= attribute.size()) return fail("its Draco data is damaged");
    std::memcpy(&bytes[point * accessor.stride], attribute.GetAddress(value), accessor.stride);
  }
  accessor.data = bytes.data();
  return accessor;
}

Accessor unpack_faces(const draco::Mesh& mesh, DracoArrays& arrays) {
  constexpr std::size_t face_size = 3 * sizeof(std::uint32_t);
  static_assert(sizeof(draco::Mesh::Face) == face_size);
  Bytes& bytes = arrays.storage.emplace_back(mesh.num_faces() * face_size);
  if (!bytes.empty())
    std::memcpy(bytes.data(), static_cast<const void*>(mesh.face(draco::FaceIndex(0)).data()), bytes.size());
  return {bytes.data(), std::size_t{mesh.num_faces()} * 3, sizeof(std::uint32_t),
          TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT};
}

}  // namespace

Result<> decode_draco(Import& import, const Document& document, const tinygltf::Primitive& primitive,
                      DracoArrays& arrays) {
  const Json extension(primitive.extensions, "KHR_draco_mesh_compression");
  if (!extension) return {};
  const Result<ByteView> packed = document.view(extension["bufferView"].integer());
  HALATION_TRY(packed);
  draco::DecoderBuffer buffer;
  buffer.Init(as_text(*packed).data(), packed->size());
  draco::Mesh mesh;
  if (const draco::Status status = draco::Decoder().DecodeBufferToGeometry(&buffer, &mesh); !status.ok())
    return fail("its Draco data is damaged: {}", status.error_msg_string());
  HALATION_TRY(check_triangle_count(mesh.num_faces()));

  arrays.accessors[indices_attribute] = unpack_faces(mesh, arrays);
  for (const auto& [name, index] : primitive.attributes) {
    const int id = extension["attributes"][name].integer();
    if (id == no_index) continue;
    const draco::PointAttribute* attribute = mesh.GetAttributeByUniqueId(id);
    if (!attribute) return fail("its Draco data lacks {}", name);
    const auto declared = lookup(document.json.accessors, index, "accessor");
    HALATION_TRY(declared);
    Result<Accessor> accessor = unpack(import, *attribute, mesh.num_points(), arrays);
    HALATION_TRY(accessor);
    accessor->normalized = (*declared)->normalized;
    arrays.accessors[name] = *std::move(accessor);
  }
  return {};
}

}  // namespace halation::io::gltf
