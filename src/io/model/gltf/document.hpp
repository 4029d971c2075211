// A glTF file as tinygltf describes it, with the bytes that it refers to.
#pragma once

#include <deque>

#include "io/model/gltf/tinygltf.hpp"
#include "io/model/import.hpp"

namespace halation::io::gltf {

/// The attribute that holds a primitive's index accessor; see parse.hpp.
inline constexpr const char* indices_attribute = "_INDICES";

struct ImageSource {
  std::string uri;
  int view = no_index;
};

struct Document {
  tinygltf::Model json;  ///< Without buffers or images.
  std::vector<ImageSource> images;
  std::vector<ByteView> views;  ///< Each buffer view's bytes, decompressed.
  std::deque<Bytes> storage;

  Result<ByteView> view(int index) const;
};

/// `file` must outlive `document`.
Result<> load_document(Import& import, ByteView file, Document& document);

template <class Item>
Result<const Item*> lookup(const std::vector<Item>& items, int index, std::string_view kind) {
  if (index >= 0 && std::size_t(index) < items.size()) return &items[index];
  return fail("it refers to {} {}, but has {}", kind, index, items.size());
}

/// Extensions and extras, read so that anything absent or of the wrong type counts as absent.
class Json {
 public:
  Json() = default;
  explicit Json(const tinygltf::Value& value) : value_(&value) {}
  Json(const tinygltf::ExtensionMap& extensions, const char* name);

  explicit operator bool() const { return value_ != nullptr; }
  Json operator[](const std::string& key) const;
  Json at(std::size_t index) const;

  float number(float fallback) const;
  int integer(int fallback = no_index) const;
  std::string text() const;

  template <class Vector>
  Vector vector(Vector fallback) const {
    for (int i = 0; i < Vector::length(); ++i) fallback[i] = at(i).number(fallback[i]);
    return fallback;
  }

 private:
  const tinygltf::Value* value_ = nullptr;
};

/// Unpacks a buffer view whose EXT_meshopt_compression is `meshopt`.
Result<Bytes> decode_meshopt(Budget& budget, const Json& meshopt, ByteView packed);

template <class Vector>
Vector vector_or(const std::vector<double>& numbers, Vector fallback) {
  if (numbers.size() != std::size_t(Vector::length())) return fallback;
  for (int i = 0; i < Vector::length(); ++i) fallback[i] = float(numbers[i]);
  return fallback;
}

}  // namespace halation::io::gltf
