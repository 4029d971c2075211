// An FBX file's objects, their properties and the connections between them.
#include "io/model/fbx/objects.hpp"

#include <cmath>

#include "io/model/text.hpp"

namespace halation::io::fbx {

// Text files write "Kind::name", and binary files "name\0\1Kind".
std::string Object::name() const {
  const std::string_view full = record->field(1).bytes;
  if (const std::size_t end = full.find('\0'); end != std::string_view::npos)
    return name_as_utf8(full.substr(0, end));
  const std::size_t colons = full.find("::");
  return name_as_utf8(colons == std::string_view::npos ? full : full.substr(colons + 2));
}

std::vector<const Object*> Object::sources(std::string_view kind, std::string_view subclass) const {
  std::vector<const Object*> found;
  for (const Link& link : links)
    if (link.property.empty() && link.source->record->name == kind &&
        (subclass.empty() || link.source->subclass() == subclass))
      found.push_back(link.source);
  return found;
}

const Record* find_property(const Record& owner, std::string_view name) {
  for (const Record& property : owner["Properties70"].children)
    if (property.field(0).bytes == name) return &property;
  return nullptr;
}

double number_property(const Record& owner, std::string_view name, double fallback) {
  const Record* property = find_property(owner, name);
  return property && std::isfinite(property->field(4).number) ? property->field(4).number : fallback;
}

glm::dvec3 vector_property(const Record& owner, std::string_view name, double fallback) {
  const Record* property = find_property(owner, name);
  if (!property) return glm::dvec3(fallback);
  return {property->field(4).number, property->field(5).number, property->field(6).number};
}

Objects::Objects(const Record& file) {
  by_id_[0].record = &file;
  for (const Record& record : file["Objects"].children)
    if (const auto [entry, added] = by_id_.try_emplace(record.field(0).integer, Object{&record}); added)
      in_order_.push_back(&entry->second);
  for (const Record& connection : file["Connections"].children) {
    const auto source = by_id_.find(connection.field(1).integer);
    const auto destination = by_id_.find(connection.field(2).integer);
    if (source != by_id_.end() && destination != by_id_.end() && connection.field(0).bytes.starts_with('O'))
      destination->second.links.push_back({&source->second, connection.field(3).bytes});
  }
}

std::vector<const Object*> Objects::all(std::string_view kind) const {
  std::vector<const Object*> found;
  for (const Object* object : in_order_)
    if (object->record->name == kind) found.push_back(object);
  return found;
}

}  // namespace halation::io::fbx
