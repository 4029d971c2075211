// FBX animation curves, and the stacks that group them into clips.
#include "io/model/fbx/curves.hpp"

#include <bit>
#include <cmath>

namespace halation::io::fbx {
namespace {

constexpr double ticks_per_second = 46'186'158'000;

// KeyAttrFlags, as the FBX SDK's FbxAnimCurveDef names them.
enum KeyFlag : std::uint32_t {
  interpolation_constant = 0x2,
  interpolation_cubic = 0x8,
  constant_next = 0x100,
  tangent_user = 0x400,
  weighted_right = 0x1000000,
  weighted_next_left = 0x2000000,
};

std::uint32_t as_bits(double integer) {
  return std::abs(integer) < 0x1p32 ? std::uint32_t(std::int64_t(integer)) : 0;
}

double bezier(double p0, double p1, double p2, double p3, double t) {
  const double s = 1 - t;
  return s * s * (s * p0 + 3 * t * p1) + t * t * (3 * s * p2 + t * p3);
}

// The parameter at which a Bézier curve with these handles has covered `share` of its time.
double bezier_parameter(double leaving_weight, double arriving_weight, double share) {
  if (leaving_weight == 1.0 / 3 && arriving_weight == 1.0 / 3) return share;
  double t = 0.5;
  for (int halving = 2; halving < 26; ++halving)
    t += std::ldexp(bezier(0, leaving_weight, 1 - arriving_weight, 1, t) < share ? 1 : -1, -halving);
  return t;
}

using Target = std::pair<const Object*, std::string_view>;

// Connections run from a curve node to what it animates, so they are turned round.
std::multimap<const Object*, Target> find_targets(const Objects& objects) {
  std::multimap<const Object*, Target> targets;
  for (const char* kind : {"Model", "Deformer"})
    for (const Object* object : objects.all(kind))
      for (const Link& link : object->links)
        if (link.property.starts_with("Lcl ") || link.property == "DeformPercent")
          targets.emplace(link.source, Target{object, link.property});
  return targets;
}

Result<Curves> read_curves(Import& import, const Object& curve_node) {
  Curves curves;
  for (const Link& link : curve_node.links) {
    const Record& record = *link.source->record;
    if (record.name != "AnimationCurve") continue;
    HALATION_TRY(import.budget.spend(record["KeyTime"].field(0).count + std::uint64_t{1}, 64));
    Result<Curve> curve = Curve::read(record);
    HALATION_TRY(curve);
    curves[link.property == "d|Y" ? 1 : link.property == "d|Z" ? 2 : 0] = *std::move(curve);
  }
  return curves;
}

// The stack's own range, or else that of its keys.
void find_range(const Record& stack, Take& take) {
  take.start = number_property(stack, "LocalStart", 0) / ticks_per_second;
  take.end = number_property(stack, "LocalStop", 0) / ticks_per_second;
  if (take.start < take.end) return;
  take.start = std::numeric_limits<double>::infinity();
  take.end = -take.start;
  for (const auto& [target, curves] : take.properties) {
    for (const Curve& curve : curves) {
      if (curve.constant()) continue;
      take.start = std::min(take.start, curve.start());
      take.end = std::max(take.end, curve.end());
    }
  }
  if (take.start > take.end) take.start = take.end = 0;
}

}  // namespace

Result<Curve> Curve::read(const Record& record) {
  const auto times = read_array(record["KeyTime"]);
  const auto values = read_array(record["KeyValueFloat"]);
  HALATION_TRY(times);
  HALATION_TRY(values);
  const auto finite = [](double number) { return std::isfinite(number); };
  if (times->size() != values->size() || !std::is_sorted(times->begin(), times->end()) ||
      !std::all_of(times->begin(), times->end(), finite))
    return fail("an animation curve's keys are out of order, or lack values");
  Curve curve;
  curve.keys_.reserve(times->size());
  for (std::size_t i = 0; i < times->size(); ++i)
    curve.keys_.push_back({(*times)[i] / ticks_per_second, (*values)[i]});
  HALATION_TRY(curve.read_shapes(record));
  const auto still = [&](const Key& key) {
    return key.value == values->front() && key.leaving_slope == 0 && key.arriving_slope == 0;
  };
  if (!curve.empty() && std::all_of(curve.keys_.begin(), curve.keys_.end(), still)) curve.keys_.resize(1);
  return curve;
}

// Runs of keys share flags and four floats: two slopes, two weights packed in one, and an unused velocity.
Result<> Curve::read_shapes(const Record& record) {
  const auto flags = read_array(record["KeyAttrFlags"]);
  const auto data = read_array(record["KeyAttrDataFloat"]);
  const auto runs = read_array(record["KeyAttrRefCount"]);
  for (const auto* array : {&flags, &data, &runs}) HALATION_TRY(*array);
  // Text files write each float's bits as an integer.
  const bool text = record["KeyAttrDataFloat"].field(0).kind == Field::Kind::text_array;
  const auto bits = [&](std::size_t i) {
    return text ? as_bits((*data)[i]) : std::bit_cast<std::uint32_t>(float((*data)[i]));
  };

  std::size_t index = 0;
  for (std::size_t run = 0; run < std::min({flags->size(), runs->size(), data->size() / 4}); ++run) {
    const std::uint32_t flag = as_bits((*flags)[run]);
    for (std::uint32_t left = as_bits((*runs)[run]); left > 0 && index + 1 < keys_.size(); --left, ++index) {
      Key& key = keys_[index];
      if (flag & interpolation_constant) key.shape = flag & constant_next ? Shape::hold_next : Shape::hold;
      if (!(flag & interpolation_cubic)) continue;
      key.shape = Shape::cubic;
      key.leaving_slope = flag & tangent_user ? std::bit_cast<float>(bits(run * 4)) : automatic_slope(index);
      key.arriving_slope =
          flag & tangent_user ? std::bit_cast<float>(bits(run * 4 + 1)) : automatic_slope(index + 1);
      if (flag & weighted_right) key.leaving_weight = std::min((bits(run * 4 + 2) & 0xffff) / 9999.0, 1.0);
      if (flag & weighted_next_left) key.arriving_weight = std::min((bits(run * 4 + 2) >> 16) / 9999.0, 1.0);
    }
  }
  return {};
}

// Catmull and Rom's slope, flattened where it would overshoot a neighbour.
double Curve::automatic_slope(std::size_t index) const {
  if (index == 0 || index + 1 >= keys_.size()) return 0;
  const auto slope = [&](std::size_t a, std::size_t b) {
    return (keys_[b].value - keys_[a].value) / (keys_[b].time - keys_[a].time);
  };
  const double before = slope(index - 1, index);
  const double after = slope(index, index + 1);
  if (!(before * after > 0) || !std::isfinite(before * after)) return 0;
  const double steepest = 3 * std::min(std::abs(before), std::abs(after));
  return std::clamp(slope(index - 1, index + 1), -steepest, steepest);
}

double Curve::at(double time) const {
  const auto next = std::upper_bound(keys_.begin(), keys_.end(), time,
                                     [](double t, const Key& key) { return t < key.time; });
  if (next == keys_.begin()) return next->value;
  const Key& key = *(next - 1);
  if (next == keys_.end() || time == key.time || key.shape == Shape::hold) return key.value;
  if (key.shape == Shape::hold_next) return next->value;
  const double seconds = next->time - key.time;
  const double share = (time - key.time) / seconds;
  if (key.shape == Shape::linear) return key.value + (next->value - key.value) * share;
  return bezier(key.value, key.value + key.leaving_slope * key.leaving_weight * seconds,
                next->value - key.arriving_slope * key.arriving_weight * seconds, next->value,
                bezier_parameter(key.leaving_weight, key.arriving_weight, share));
}

Result<> Curve::add_sample_times(Import& import, double from, double to, bool dense,
                                 std::vector<double>& times) const {
  constexpr double samples_per_second = 60;
  constexpr double longest_frame = 1.0 / 23;  // Keys this close were baked by the exporter, one per frame.
  constexpr double instant = 1e-5;
  HALATION_TRY(import.budget.spend(keys_.size(), 64));
  const auto add = [&](double time) {
    if (time > from && time < to) times.push_back(time);
  };
  for (std::size_t i = 1; i < keys_.size(); ++i) {
    const Key& key = keys_[i - 1];
    const Key& next = keys_[i];
    add(key.time);
    add(next.time);
    if (key.shape == Shape::hold) add(next.time - instant);
    if (key.shape == Shape::hold_next) add(key.time + instant);
    const bool curved =
        key.shape == Shape::cubic || (dense && key.shape == Shape::linear && key.value != next.value);
    const double first = std::ceil((std::max(key.time, from) - from) * samples_per_second);
    const double count = (std::min(next.time, to) - from) * samples_per_second - first;
    if (!curved || next.time - key.time < longest_frame || !(count > 0)) continue;
    HALATION_TRY(import.budget.spend(std::uint64_t(std::min(count, 1e15)), 64));
    for (std::uint64_t step = 0; double(step) < count; ++step)
      add(from + (first + double(step)) / samples_per_second);
  }
  return {};
}

const Curves* Take::find(const Object* object, std::string_view property) const {
  const auto found = properties.find({object, property});
  return found == properties.end() ? nullptr : &found->second;
}

glm::dvec3 Take::at(const Object* object, std::string_view property, glm::dvec3 rest, double time) const {
  if (const Curves* curves = find(object, property))
    for (int i = 0; i < 3; ++i)
      if (!(*curves)[i].empty()) rest[i] = (*curves)[i].at(time);
  return rest;
}

Result<std::vector<Take>> read_takes(Import& import, const Objects& objects) {
  const std::multimap<const Object*, Target> targets = find_targets(objects);
  std::vector<Take> takes;
  for (const Object* stack : objects.all("AnimationStack")) {
    Take take{.name = stack->name()};
    for (const Object* layer : stack->sources("AnimationLayer")) {
      for (const Object* curve_node : layer->sources("AnimationCurveNode")) {
        for (auto [target, last] = targets.equal_range(curve_node); target != last; ++target) {
          HALATION_TRY(import.budget.spend(1, 256));
          Result<Curves> curves = read_curves(import, *curve_node);
          HALATION_TRY(curves);
          if (std::all_of(curves->begin(), curves->end(), [](const Curve& curve) { return curve.empty(); }))
            continue;
          if (!take.properties.try_emplace(target->second, *std::move(curves)).second)
            import.warn(fmt::format(
                "clip \"{}\" has layers, of which only the first is played; bake them on export", take.name));
        }
      }
    }
    find_range(*stack->record, take);
    if (!take.properties.empty()) takes.push_back(std::move(take));
  }
  return takes;
}

}  // namespace halation::io::fbx
