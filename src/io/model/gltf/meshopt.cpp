// EXT_meshopt_compression.
#include <meshoptimizer.h>

#include "io/model/gltf/document.hpp"

namespace halation::io::gltf {

// meshoptimizer asserts on sizes that the extension forbids, so they are checked first.
Result<Bytes> decode_meshopt(Budget& budget, const Json& meshopt, ByteView packed) {
  const int count = meshopt["count"].integer();
  const int stride = meshopt["byteStride"].integer();
  const std::string mode = meshopt["mode"].text();
  const std::string filter = meshopt["filter"].text();
  const bool vertices = mode == "ATTRIBUTES" && stride > 0 && stride <= 256 && stride % 4 == 0;
  const bool indices =
      (mode == "INDICES" || (mode == "TRIANGLES" && count % 3 == 0)) && (stride == 2 || stride == 4);
  auto* unfilter = filter == "OCTAHEDRAL" && stride <= 8   ? meshopt_decodeFilterOct
                   : filter == "QUATERNION" && stride == 8 ? meshopt_decodeFilterQuat
                   : filter == "EXPONENTIAL"               ? meshopt_decodeFilterExp
                                                           : nullptr;
  const bool plain = filter.empty() || filter == "NONE";
  if (count <= 0 || !(plain ? vertices || indices : vertices && unfilter))
    return fail("its meshopt mode, filter, count and stride do not fit together");
  HALATION_TRY(budget.spend(count, stride));

  Bytes bytes(std::size_t(count) * stride);
  auto* decode = meshopt_decodeVertexBuffer;
  if (mode == "INDICES") decode = meshopt_decodeIndexSequence;
  if (mode == "TRIANGLES") decode = meshopt_decodeIndexBuffer;
  if (decode(bytes.data(), count, stride, reinterpret_cast<const unsigned char*>(packed.data()),
             packed.size()) != 0)
    return fail("its meshopt data is damaged, or of a newer version");
  if (unfilter) unfilter(bytes.data(), count, stride);
  return bytes;
}

}  // namespace halation::io::gltf
