// FBX animation curves, and the stacks that group them into clips.
#pragma once

#include <map>

#include "io/model/fbx/objects.hpp"

namespace halation::io::fbx {

/// One number over time, in seconds on the file's timeline.
class Curve {
 public:
  static Result<Curve> read(const Record& record);

  bool empty() const { return keys_.empty(); }
  bool constant() const { return keys_.size() <= 1; }
  double start() const { return keys_.front().time; }
  double end() const { return keys_.back().time; }
  double at(double time) const;

  /// Adds the times within `from`..`to` between which straight lines follow the curve.
  /// With `dense`, even a straight stretch is divided, for when the value's effect is not linear.
  Result<> add_sample_times(Import& import, double from, double to, bool dense,
                            std::vector<double>& times) const;

 private:
  enum class Shape : std::uint8_t { linear, cubic, hold, hold_next };

  /// A key and the stretch after it. Weights are the share of that stretch that a Bézier handle spans.
  struct Key {
    double time = 0;
    double value = 0;
    Shape shape = Shape::linear;
    double leaving_slope = 0;
    double arriving_slope = 0;
    double leaving_weight = 1.0 / 3;
    double arriving_weight = 1.0 / 3;
  };

  Result<> read_shapes(const Record& record);
  double automatic_slope(std::size_t index) const;

  std::vector<Key> keys_;
};

/// The curves of a property's X, Y and Z. A single number uses the first.
using Curves = std::array<Curve, 3>;

/// What one clip animates.
struct Take {
  std::string name;
  double start = 0;
  double end = 0;
  std::map<std::pair<const Object*, std::string_view>, Curves> properties;

  const Curves* find(const Object* object, std::string_view property) const;
  /// The property's value at `time`, where it is `rest` unless animated.
  glm::dvec3 at(const Object* object, std::string_view property, glm::dvec3 rest, double time) const;
};

/// Leaves out stacks that animate nothing.
Result<std::vector<Take>> read_takes(Import& import, const Objects& objects);

}  // namespace halation::io::fbx
