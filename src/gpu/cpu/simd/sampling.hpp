// Sampling planes where each lane has a position of its own. All of it clamps to the edge.
HALATION_SIMD_BEGIN

// `index` counts floats from the first texel, and must lie inside.
template <Lanes T>
HWY_INLINE T gather(const Planes& source, Int index) {
  return from_channels<T>(source.channels, [&](int c) {
    return Float(hn::GatherIndex(FloatTag(), source.first + c * source.plane_step, index.raw));
  });
}

// texelFetch().
template <Lanes T>
HWY_INLINE T gather(const Planes& source, Int x, Int y) {
  return gather<T>(source, clamp(y, 0, source.height - 1) * source.row_step + clamp(x, 0, source.width - 1));
}

#if HWY_TARGET == HWY_SCALAR
HWY_INLINE Vec4 gather_quads(const float* first, Int index) {
  return from_channels<Vec4>(4, [&](int c) { return first[first_lane(index) + c]; });
}
#else
// One vector of every fourth lane's quad: the four floats at its index.
template <class Tag>
HWY_INLINE hn::Vec<Tag> load_quads(Tag tag, const float* first, const int* index) {
  if constexpr (hn::MaxLanes(Tag()) == 4) {
    return hn::LoadU(tag, first + *index);
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, load_quads(half, first, index + hn::MaxLanes(half)),
                       load_quads(half, first, index));
  }
}

// The four floats from `index` on, for each lane. Plain loads and a transpose cost less than one gather
// instruction.
HWY_INLINE Vec4 gather_quads(const float* first, Int index) {
  const FloatTag tag;
  alignas(64) int at[max_lanes];
  hn::Store(index.raw, IntTag(), at);
  const auto zip = [tag](Float a, Float b) {
    return Vec2(hn::InterleaveLower(tag, a.raw, b.raw), hn::InterleaveUpper(tag, a.raw, b.raw));
  };
  const Vec2 even = zip(load_quads(tag, first, at), load_quads(tag, first, at + 2)),
             odd = zip(load_quads(tag, first, at + 1), load_quads(tag, first, at + 3));
  const Vec2 front = zip(even.x, odd.x), back = zip(even.y, odd.y);
  return {{front.x, front.y, back.x}, back.y};
}
#endif

// A gather for lanes that mostly want neighbouring texels, which is far cheaper than the instruction. Calls
// visit(index, lanes) for each plain load that serves some of the wanted lanes.
template <class Visit>
HWY_INLINE void for_each_run(Int index, Mask wanted, Visit visit) {
  const Int starts = index - lane_numbers();
  alignas(64) int start[max_lanes];
  hn::Store(starts.raw, IntTag(), start);
  for (std::intptr_t lane = 0; (lane = hn::FindFirstTrue(FloatTag(), wanted.raw)) >= 0;) {
    const Mask served = equal(starts, start[lane]);
    visit(start[lane], served);
    wanted = wanted & !served;
  }
}

// Bilinear, with `at` in texels: the first texel's centre is at 0.5.
template <Lanes T>
HWY_INLINE T sample(const Planes& source, Vec2 at) {
  const Vec2 place = clamp(at - 0.5f, 0.0f, Vec2(source.width - 1.0f, source.height - 1.0f));
  const Int x = clamp(floor_to_int(place.x), 0, source.width - 1);
  const Int y = clamp(floor_to_int(place.y), 0, std::max(source.height - 2, 0));
  const Float across = place.x - to_float(x), down = place.y - to_float(y);
  const int below = source.height > 1 ? source.row_step : 0;
  T result = 0.0f;
  for_each_run(y * source.row_step + x, equal(x, x), [&](int run, Mask these) {
    const auto row = [&](int first) {
      return mix(load<T>(source, first), load<T>(source, first + 1), across);
    };
    result = select(these, mix(row(run), row(run + below), down), result);
  });
  return result;
}

// Bilinear, at the same offset in texels from every pixel.
template <Lanes T>
HWY_INLINE T sample_beside(const Planes& source, Pixels at, float right, float down) {
  const float x = std::floor(right), y = std::floor(down);
  const Pixels corner = at.moved(int(x), int(y));
  const auto row = [&](int below) {
    return mix(fetch<T>(source, corner.moved(0, below)), fetch<T>(source, corner.moved(1, below)), right - x);
  };
  return mix(row(0), row(1), down - y);
}

// Bilinear, where pixel (x, y) samples at the uv (x, y) * scale + offset. While that advances by under
// two texels a pixel, one or two vectors of texels serve all lanes, with no gather.
class LineSampler {
 public:
  LineSampler(const Planes& source, std::array<float, 2> scale, std::array<float, 2> offset)
      : source_(source),
        step_{scale[0] * source.width, scale[1] * source.height},
        corner_{offset[0] * source.width - 0.5f, offset[1] * source.height - 0.5f} {}

  // Adds `gain` times each pixel's sample to a strip. T is Float or Vec3.
  template <Lanes T, class Gain>
  HWY_FLATTEN void add_to(const Strip& strip, Gain gain) const {
    const float y = float(strip.y) * step_[1] + corner_[1], top = std::floor(y);
    const auto add = [&](auto sampled) {
      fill(strip, [sampled, to = strip, step = step_[0], corner = corner_[0]](Pixels at) {
        return load<T>(to, at.x - to.x) + sampled(to_float(at.columns()) * step + corner);
      });
    };
    if (step_[0] > 1.75f) return add([&](Float x) { return sample<T>(source_, Vec2(x, y) + 0.5f) * gain; });

    const auto texel_under = [this](int x) { return int(std::floor(float(x) * step_[0] + corner_[0])); };
    const int first = (texel_under(strip.x) - 1) & -lanes;
    const LocalStrip<2 * strip_width> mixed(first, int(top), texel_under(strip.x + strip.count) + 3 - first,
                                            3);
    fill(mixed, [source = source_, down = y - top, gain](Pixels at) {
      return mix(fetch<T>(source, at), fetch<T>(source, at.moved(0, 1)), down) * gain;
    });
    if (lanes >= 4 && std::abs(step_[0] - 0.5f) < 1e-7f) return add_doubled<T>(mixed, strip);
    if (lanes >= 4 && step_[0] < 0.6f)
      return add([line = Strip(mixed)](Float x) { return along<T, 1>(line, x); });
    add([line = Strip(mixed)](Float x) { return along<T, 2>(line, x); });
  }

 private:
  // At half a texel a pixel, every vector takes the same lanes with the same weights.
  template <Lanes T>
  HWY_INLINE void add_doubled(const Strip& line, const Strip& strip) const {
    const Float x = to_float(lane_numbers()) * 0.5f + (float(strip.x - 2 * line.x) * 0.5f + corner_[0]);
    const Int left = floor_to_int(x), lane = left - first_lane(left);
    const Float past = fract(x);
    const Strip from = line, to = strip;
    for (int i = 0, texel = first_lane(left); i < to.count; i += lanes, texel += lanes / 2) {
      const T texels = load<T>(from, texel);
      store(to, i, load<T>(to, i) + mix(shuffled(texels, lane), shuffled(texels, lane + 1), past));
    }
  }

  template <Lanes T, int Vectors>
  static HWY_INLINE T along(const Strip& line, Float x) {
    const Int left = floor_to_int(x), lane = left - first_lane(left);
    const int i = first_lane(left) - line.x;
    const auto texel = [&](Int which) {
      if constexpr (Vectors == 1) return shuffled(load<T>(line, i), which);
      return select(which < lanes, shuffled(load<T>(line, i), which & (lanes - 1)),
                    shuffled(load<T>(line, i + lanes), which & (lanes - 1)));
    };
    return mix(texel(lane), texel(lane + 1), fract(x));
  }

  Planes source_;
  std::array<float, 2> step_;
  std::array<float, 2> corner_;
};

// A weighted sum of the colours around each pixel. Rows are mirrored at the top and bottom if
// `edges` says so, and columns may reach as far as the source's apron.
class Filter {
 public:
  explicit Filter(Edges edges) : edges_(edges) {}

  // Adds what a bilinear tap at this offset in texels would.
  void add_bilinear(float right, float down, float weight) {
    const int x = int(std::floor(right)), y = int(std::floor(down));
    for (const int j : {0, 1})
      for (const int i : {0, 1})
        if (const float share = (1 - std::abs(right - float(x + i))) * (1 - std::abs(down - float(y + j)));
            share > 1e-5f)
          add(x + i, y + j, weight * share);
  }

  HWY_FLATTEN void apply(const Planes& source, const Strip& strip) const {
    std::array<const float*, max_taps> texels;
    for (int i = 0; i < count_; ++i) {
      const int y = strip.y + taps_[i].y;
      texels[i] =
          source.row(edges_ == Edges::mirrored ? mirrored(y, source.height) : y) + strip.x + taps_[i].x;
    }
    fill(strip, [&, first = strip.x, count = count_, step = source.plane_step](Pixels at) {
      Vec3 sum = 0.0f;
      for (int i = 0; i < count; ++i)
        sum += taps_[i].weight *
               from_channels<Vec3>(3, [&](int c) { return load(texels[i] + c * step + at.x - first); });
      return Vec4(sum, 0.0f);
    });
  }

 private:
  struct Tap {
    int x, y;
    float weight;
  };
  static constexpr int max_taps = 128;

  void add(int x, int y, float weight) {
    const auto end = taps_.begin() + count_;
    const auto same =
        std::find_if(taps_.begin(), end, [&](const Tap& tap) { return tap.x == x && tap.y == y; });
    if (same != end)
      same->weight += weight;
    else if (count_ < max_taps)
      taps_[count_++] = {x, y, weight};
  }

  std::array<Tap, max_taps> taps_{};
  int count_ = 0;
  Edges edges_;
};

HALATION_SIMD_END
