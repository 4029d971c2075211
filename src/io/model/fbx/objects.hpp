// An FBX file's objects, their properties and the connections between them.
#pragma once

#include <unordered_map>

#include "io/model/fbx/records.hpp"

namespace halation::io::fbx {

struct Object;

/// An object that is connected to another, or to one of its properties.
struct Link {
  const Object* source = nullptr;
  std::string_view property;
};

struct Object {
  const Record* record = nullptr;
  std::vector<Link> links;  ///< In the file's order.

  std::string name() const;
  /// Such as "Mesh" for a Model, or "Cluster" for a Deformer.
  std::string_view subclass() const { return record->field(2).bytes; }
  /// The objects of a kind, such as "Model", that are connected to this one as a whole.
  std::vector<const Object*> sources(std::string_view kind, std::string_view subclass = {}) const;
};

/// The record of a named property, whose values start at field 4; null if `owner` leaves it out.
const Record* find_property(const Record& owner, std::string_view name);
double number_property(const Record& owner, std::string_view name, double fallback);
glm::dvec3 vector_property(const Record& owner, std::string_view name, double fallback);

/// `file` must outlive it.
class Objects {
 public:
  explicit Objects(const Record& file);

  /// What top-level nodes are connected to.
  const Object& root() const { return by_id_.at(0); }
  /// In the file's order.
  std::vector<const Object*> all(std::string_view kind) const;

 private:
  std::unordered_map<std::int64_t, Object> by_id_;
  std::vector<const Object*> in_order_;
};

}  // namespace halation::io::fbx
