// Reading a source by strips: past its edges, and block by block.
HALATION_SIMD_BEGIN

// Fills a strip that may leave a picture of `size`, given `load`, which fills one inside it.
template <class Load>
void load_beyond(const Strip& strip, std::array<int, 2> size, Edges edges, const Load& load) {
  Strip part = strip.within(0, size[0]);
  if (edges == Edges::black && (strip.y < 0 || strip.y >= size[1])) part.count = 0;
  if (edges != Edges::black && part.count == 0)
    part = {std::clamp(strip.x, 0, size[0] - 1), 0, 1, strip.channels, strip.plane};
  part.y = std::clamp(strip.y, 0, size[1] - 1);
  if (part.count > 0) load(part);
  if (part.count == strip.count) return;

  const int before = int(part.plane[0] - strip.plane[0]), after = before + part.count;
  for (int c = 0; c < strip.channels; ++c) {
    float* texels = strip.plane[c];
    if (edges == Edges::mirrored) {
      const auto image_of = [&](int i) {
        return std::clamp(mirrored(strip.x + i, size[0]) - strip.x, before, after - 1);
      };
      for (int i = 0; i < before; ++i) texels[i] = texels[image_of(i)];
      for (int i = after; i < strip.count; ++i) texels[i] = texels[image_of(i)];
    } else {
      std::fill(texels, texels + before, edges == Edges::black ? 0 : texels[before]);
      std::fill(texels + after, texels + strip.count, edges == Edges::black ? 0 : texels[after - 1]);
    }
  }
}

// Every `stride`th pixel of a strip from `first`, held to its last.
template <Lanes T>
HWY_INLINE T load_every(const Strip& strip, int first, int stride) {
  const Int index = min(lane_numbers() * stride + first, strip.count - 1);
  return from_channels<T>(strip.channels, [&](int c) {
    const float* from = strip.plane[c];
    if (stride == 2) return unzipped(load(from + first), load(from + first + lanes)).x;
    return Float(hn::GatherIndex(FloatTag(), from, index.raw));
  });
}

// The step of a pass in which each pixel stands for a block of the source, up to two strips wide. `load_row`
// fills strips of `channels` from the source, past its edges too. A block's texels are folded with
// combine(T, T), down and then across, and handed to finish(strip, index, T).
template <Lanes T, class Combine, class Finish>
Step reduce_blocks(std::array<int, 2> block, const Step& load_row, int channels, Combine combine,
                   Finish finish) {
  return [=](Strip& strip) {
    const int width = block[0], height = block[1], at_once = 2 * strip_width / width;
    for (int first = 0; first < strip.count; first += at_once) {
      const int blocks = std::min(at_once, strip.count - first);
      LocalStrip<2 * strip_width> columns((strip.x + first) * width, strip.y * height, blocks * width,
                                          channels),
          row(columns.x, columns.y, columns.count, channels);
      load_row(columns);
      while (++row.y < columns.y + height) {
        load_row(row);
        fill(columns, [combine, sums = Strip(columns), more = Strip(row)](Pixels at) {
          return combine(load<T>(sums, at.x - sums.x), load<T>(more, at.x - sums.x));
        });
      }
      for (int i = 0; i < blocks; i += lanes) {
        T whole = load_every<T>(columns, i * width, width);
        for (int x = 1; x < width; ++x) whole = combine(whole, load_every<T>(columns, i * width + x, width));
        finish(strip, first + i, whole);
      }
    }
  };
}

HALATION_SIMD_END
