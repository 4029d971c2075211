// GLSL's types and operators, with one pixel in each lane of a vector.
HALATION_SIMD_BEGIN

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::ScalableTag<float>;
using IntTag = hn::RebindToSigned<FloatTag>;
inline constexpr int lanes = int(hn::MaxLanes(FloatTag()));
static_assert(lanes <= max_lanes);

struct Mask {
  hn::Mask<FloatTag> raw;
};

struct Float {
  Float() = default;
  HWY_INLINE Float(hn::Vec<FloatTag> vector) : raw(vector) {}
  HWY_INLINE Float(float value) : raw(hn::Set(FloatTag(), value)) {}

  hn::Vec<FloatTag> raw;
};

// Sums and products wrap round.
struct Int {
  Int() = default;
  HWY_INLINE Int(hn::Vec<IntTag> vector) : raw(vector) {}
  HWY_INLINE Int(std::same_as<int> auto value) : raw(hn::Set(IntTag(), value)) {}

  hn::Vec<IntTag> raw;
};

struct Vec2 {
  Vec2() = default;
  HWY_INLINE Vec2(Float x_, Float y_) : x(x_), y(y_) {}
  HWY_INLINE Vec2(Float all) : x(all), y(all) {}
  HWY_INLINE Vec2(float all) : x(all), y(all) {}
  HWY_INLINE Vec2(const std::array<float, 2>& value) : x(value[0]), y(value[1]) {}

  Float x, y;
};

struct Vec3 {
  Vec3() = default;
  HWY_INLINE Vec3(Float r_, Float g_, Float b_) : r(r_), g(g_), b(b_) {}
  HWY_INLINE Vec3(Float all) : r(all), g(all), b(all) {}
  HWY_INLINE Vec3(float all) : r(all), g(all), b(all) {}
  HWY_INLINE Vec3(const std::array<float, 3>& value) : r(value[0]), g(value[1]), b(value[2]) {}

  Float r, g, b;
};

struct Vec4 {
  Vec4() = default;
  HWY_INLINE Vec4(Vec3 rgb_, Float a_) : rgb(rgb_), a(a_) {}
  HWY_INLINE Vec4(Float all) : rgb(all), a(all) {}
  HWY_INLINE Vec4(float all) : rgb(all), a(all) {}

  Vec3 rgb;
  Float a;
};

// clang-format off
HWY_INLINE Mask operator&(Mask a, Mask b) { return {hn::And(a.raw, b.raw)}; }
HWY_INLINE Mask operator|(Mask a, Mask b) { return {hn::Or(a.raw, b.raw)}; }
HWY_INLINE Mask operator^(Mask a, Mask b) { return {hn::Xor(a.raw, b.raw)}; }
HWY_INLINE Mask operator!(Mask a) { return {hn::Not(a.raw)}; }
HWY_INLINE bool any(Mask a) { return !hn::AllFalse(FloatTag(), a.raw); }

HWY_INLINE Float operator+(Float a, Float b) { return hn::Add(a.raw, b.raw); }
HWY_INLINE Float operator-(Float a, Float b) { return hn::Sub(a.raw, b.raw); }
HWY_INLINE Float operator*(Float a, Float b) { return hn::Mul(a.raw, b.raw); }
HWY_INLINE Float operator/(Float a, Float b) { return hn::Div(a.raw, b.raw); }
HWY_INLINE Float operator-(Float a) { return hn::Neg(a.raw); }
HWY_INLINE Mask operator<(Float a, Float b) { return {hn::Lt(a.raw, b.raw)}; }
HWY_INLINE Mask operator>(Float a, Float b) { return {hn::Gt(a.raw, b.raw)}; }
HWY_INLINE Mask operator<=(Float a, Float b) { return {hn::Le(a.raw, b.raw)}; }
HWY_INLINE Mask operator>=(Float a, Float b) { return {hn::Ge(a.raw, b.raw)}; }
HWY_INLINE Mask equal(Float a, Float b) { return {hn::Eq(a.raw, b.raw)}; }
HWY_INLINE Float min(Float a, Float b) { return hn::Min(a.raw, b.raw); }
HWY_INLINE Float max(Float a, Float b) { return hn::Max(a.raw, b.raw); }
HWY_INLINE Float abs(Float a) { return hn::Abs(a.raw); }
HWY_INLINE Float sqrt(Float a) { return hn::Sqrt(a.raw); }
HWY_INLINE Float floor(Float a) { return hn::Floor(a.raw); }
HWY_INLINE Float select(Mask which, Float yes, Float no) { return hn::IfThenElse(which.raw, yes.raw, no.raw); }
HWY_INLINE Float where(Mask which, Float yes) { return hn::IfThenElseZero(which.raw, yes.raw); }

HWY_INLINE auto unsigned_lanes(Int a) { return hn::BitCast(hn::RebindToUnsigned<IntTag>(), a.raw); }
HWY_INLINE Int operator+(Int a, Int b) { return hn::BitCast(IntTag(), hn::Add(unsigned_lanes(a), unsigned_lanes(b))); }
HWY_INLINE Int operator-(Int a, Int b) { return hn::BitCast(IntTag(), hn::Sub(unsigned_lanes(a), unsigned_lanes(b))); }
HWY_INLINE Int operator*(Int a, Int b) { return hn::BitCast(IntTag(), hn::Mul(unsigned_lanes(a), unsigned_lanes(b))); }
HWY_INLINE Int operator&(Int a, Int b) { return hn::And(a.raw, b.raw); }
HWY_INLINE Int operator|(Int a, Int b) { return hn::Or(a.raw, b.raw); }
HWY_INLINE Int operator^(Int a, Int b) { return hn::Xor(a.raw, b.raw); }
HWY_INLINE Mask operator<(Int a, Int b) { return {hn::RebindMask(FloatTag(), hn::Lt(a.raw, b.raw))}; }
HWY_INLINE Mask equal(Int a, Int b) { return {hn::RebindMask(FloatTag(), hn::Eq(a.raw, b.raw))}; }
HWY_INLINE Int min(Int a, Int b) { return hn::Min(a.raw, b.raw); }
HWY_INLINE Int max(Int a, Int b) { return hn::Max(a.raw, b.raw); }
HWY_INLINE Int clamp(Int a, Int low, Int high) { return min(max(a, low), high); }
HWY_INLINE Int select(Mask which, Int yes, Int no) { return hn::IfThenElse(hn::RebindMask(IntTag(), which.raw), yes.raw, no.raw); }
template <int Bits> HWY_INLINE Int shift_left(Int a) { return hn::BitCast(IntTag(), hn::ShiftLeft<Bits>(unsigned_lanes(a))); }
template <int Bits> HWY_INLINE Int shift_right(Int a) { return hn::BitCast(IntTag(), hn::ShiftRight<Bits>(unsigned_lanes(a))); }

HWY_INLINE Int bits_of(Float a) { return hn::BitCast(IntTag(), a.raw); }
HWY_INLINE Float from_bits(Int a) { return hn::BitCast(FloatTag(), a.raw); }
HWY_INLINE Float to_float(Int a) { return hn::ConvertTo(FloatTag(), a.raw); }
HWY_INLINE float first_lane(Float a) { return hn::GetLane(a.raw); }
HWY_INLINE int first_lane(Int a) { return hn::GetLane(a.raw); }
HWY_INLINE float greatest_lane(Float a) { return hn::GetLane(hn::MaxOfLanes(FloatTag(), a.raw)); }

#define HALATION_EACH_COMPONENT(name)                                                          \
  HWY_INLINE Vec2 name(Vec2 a, Vec2 b) { return {name(a.x, b.x), name(a.y, b.y)}; }             \
  HWY_INLINE Vec3 name(Vec3 a, Vec3 b) { return {name(a.r, b.r), name(a.g, b.g), name(a.b, b.b)}; } \
  HWY_INLINE Vec4 name(Vec4 a, Vec4 b) { return {name(a.rgb, b.rgb), name(a.a, b.a)}; }
HALATION_EACH_COMPONENT(operator+)
HALATION_EACH_COMPONENT(operator-)
HALATION_EACH_COMPONENT(operator*)
HALATION_EACH_COMPONENT(operator/)
HALATION_EACH_COMPONENT(min)
HALATION_EACH_COMPONENT(max)

HWY_INLINE Vec2 select(Mask which, Vec2 yes, Vec2 no) { return {select(which, yes.x, no.x), select(which, yes.y, no.y)}; }
HWY_INLINE Vec3 select(Mask which, Vec3 yes, Vec3 no) { return {select(which, yes.r, no.r), select(which, yes.g, no.g), select(which, yes.b, no.b)}; }
HWY_INLINE Vec4 select(Mask which, Vec4 yes, Vec4 no) { return {select(which, yes.rgb, no.rgb), select(which, yes.a, no.a)}; }

template <class T>
concept Lanes = std::same_as<T, Float> || std::same_as<T, Vec2> || std::same_as<T, Vec3> || std::same_as<T, Vec4>;
template <class T> using Like = std::type_identity_t<T>;

template <Lanes T> HWY_INLINE void operator+=(T& a, Like<T> b) { a = a + b; }
template <Lanes T> HWY_INLINE void operator-=(T& a, Like<T> b) { a = a - b; }
template <Lanes T> HWY_INLINE void operator*=(T& a, Like<T> b) { a = a * b; }
template <Lanes T> HWY_INLINE T clamp(T a, Like<T> low, Like<T> high) { return min(max(a, low), high); }
template <Lanes T> HWY_INLINE T saturate(T a) { return clamp(a, 0.0f, 1.0f); }
template <Lanes T> HWY_INLINE T mix(T a, Like<T> b, Like<T> share) { return a + (b - a) * share; }

// Applies a function of one Float to each channel.
template <class Function> HWY_INLINE Vec3 each(Vec3 a, Function function) { return {function(a.r), function(a.g), function(a.b)}; }
// clang-format on

// 0, 1, 2 and so on.
HWY_INLINE Int lane_numbers() {
  alignas(64) static constexpr int numbers[max_lanes] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                         8, 9, 10, 11, 12, 13, 14, 15};
  return hn::Load(IntTag(), numbers);
}

// Lane i of the result is lane `from[i]` of `values`.
HWY_INLINE Float shuffled(Float values, Int from) {
  return hn::TableLookupLanes(values.raw, hn::IndicesFromVec(FloatTag(), from.raw));
}

HWY_INLINE Vec2 shuffled(Vec2 values, Int from) {
  return {shuffled(values.x, from), shuffled(values.y, from)};
}

HWY_INLINE Vec3 shuffled(Vec3 values, Int from) {
  return {shuffled(values.r, from), shuffled(values.g, from), shuffled(values.b, from)};
}

HWY_INLINE Vec4 shuffled(Vec4 values, Int from) {
  return {shuffled(values.rgb, from), shuffled(values.a, from)};
}

// The even lanes of `first` and then of `second`, in x; their odd lanes, in y.
HWY_INLINE Vec2 unzipped(Float first, Float second) {
#if HWY_TARGET == HWY_SCALAR
  return {first, second};
#else
  return {hn::ConcatEven(FloatTag(), second.raw, first.raw),
          hn::ConcatOdd(FloatTag(), second.raw, first.raw)};
#endif
}

// The sums of neighbouring lanes of `first`, then of `second`.
HWY_INLINE Float pair_sums(Float first, Float second) {
  const Vec2 parts = unzipped(first, second);
  return parts.x + parts.y;
}

HWY_INLINE Vec4 pair_sums(Vec4 first, Vec4 second) {
  return {{pair_sums(first.rgb.r, second.rgb.r), pair_sums(first.rgb.g, second.rgb.g),
           pair_sums(first.rgb.b, second.rgb.b)},
          pair_sums(first.a, second.a)};
}

HALATION_SIMD_END
