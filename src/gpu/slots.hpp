// A back end's objects, found by id.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

namespace halation::gpu {

// Ids start at 1 and are reused. References stay valid as others are added.
template <class Id, class T>
class Slots {
 public:
  Id add(T value) {
    if (free_.empty()) {
      values_.push_back(std::move(value));
      return Id(values_.size());
    }
    const Id id = free_.back();
    free_.pop_back();
    (*this)[id] = std::move(value);
    return id;
  }

  T remove(Id id) {
    free_.push_back(id);
    return std::move((*this)[id]);
  }

  T& operator[](Id id) { return values_[std::uint32_t(id) - 1]; }
  const T& operator[](Id id) const { return values_[std::uint32_t(id) - 1]; }

 private:
  std::deque<T> values_;
  std::vector<Id> free_;
};

}  // namespace halation::gpu
