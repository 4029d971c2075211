// Motion blur's kernels. A sweep is half a streak, in pixels; reconstruction.glsl explains the method.
#include "post/cpu/kernels.hpp"

#include "post/geometry/outline.cpu.hpp"
#include "post/motion_blur/params.hpp"

HALATION_KERNELS_BEGIN

using Params = post::MotionBlurParams;

HWY_INLINE Vec2 sweep_of(Vec3 depth_and_velocity, const Params& p) {
  const Vec2 sweep = Vec2(depth_and_velocity.g, depth_and_velocity.b) * p.sweep_scale;
  return sweep * min(p.max_sweep / max(length(sweep), 1e-6f), 1.0f);
}

HWY_INLINE Float unlike(Float a, Float b) {
  return saturate(abs(a - b) / (0.25f + 0.125f * max(a, b)) - 1.0f);
}

Step speed(Call& call) {
  return [p = call.params<Params>(), outlines = Outlines(call)](Strip& strip) {
    const LocalStrip scene(strip.x, strip.y, strip.count, 3);
    outlines.load_owners<Vec3>(scene);
    for (int i = 0; i < strip.count; i += lanes) {
      const Vec3 owner = load<Vec3>(scene, i);
      store(strip, i, store_pair({length(sweep_of(owner, p)), owner.r}));
    }
  };
}

Step tiles(Call& call) {
  const auto p = call.params<Params>();
  // The least and the greatest square of a velocity go in red and alpha, around the greatest velocity.
  const Step load_squares = in_turn({[geometry = Geometry(call)](Strip& strip) {
                                       Strip scene = strip;
                                       scene.channels = 3;
                                       geometry.load_scene(scene);
                                     },
                                     change_colors([](Vec3 scene) {
                                       const Float square = scene.g * scene.g + scene.b * scene.b;
                                       return Vec4({square, scene.g, scene.b}, square);
                                     })});
  const auto extremes = [](Vec4 a, Vec4 b) {
    Vec4 most = select(b.a > a.a, b, a);
    most.rgb.r = min(a.rgb.r, b.rgb.r);
    return most;
  };
  return reduce_blocks<Vec4>({p.tile_side, p.tile_side}, load_squares, 4, extremes,
                             [p](const Strip& strip, int i, Vec4 tile) {
                               store(strip, i, store_pair(sweep_of(tile.rgb, p)));
                               store(*strip.next, i, min(sqrt(tile.rgb.r) * p.sweep_scale, p.max_sweep));
                             });
}

Step nearby(Call& call) {
  return draw_pixels([p = call.params<Params>(), fastest = call.planes("fastest"),
                      slowest = call.planes("slowest")](Pixels at) {
    Vec2 most = 0.0f;
    Float most_square = 0.0f, least = half_max;
    for (int y = std::max(-p.tile_reach, -at.y); y <= std::min(p.tile_reach, fastest.height - 1 - at.y);
         ++y) {
      for (int x = -p.tile_reach; x <= p.tile_reach; ++x) {
        const Pixels other = at.moved(x, y);
        const Vec2 sweep = fetch<Vec2>(fastest, other),
                   apart(float(-x * p.tile_side), float(-y * p.tile_side));
        const Float square = dot(sweep, sweep);
        const Vec2 miss = apart - sweep * clamp(dot(apart, sweep) / max(square, 1e-6f), -1.0f, 1.0f);
        const Mask crosses = other.inside(fastest.width) & (length(miss) <= 1.55f * p.tile_side);
        most = select(crosses & (square > most_square), sweep, most);
        most_square = max(most_square, where(crosses, square));
        least = select(crosses, min(least, fetch<Float>(slowest, other)), least);
      }
    }
    return select(unlike(sqrt(most_square), least) > 0.0f, most, Vec2(0.0f));
  });
}

// Taps along a sweep.
struct Line {
  Vec2 stride;
  Float steps, phase;
  Float last;  // The greatest index of a tap.
};

HWY_INLINE Line line_of(Vec2 sweep, Pixels at, const Params& p) {
  const Float major = max(max(abs(sweep.x), abs(sweep.y)), 1e-6f), steps = min(major, p.max_steps);
  const Int streak = select(abs(sweep.x) >= abs(sweep.y), at.y, at.columns());
  const Float dither = to_float((streak * 40503) & 0xffff) * (1 / 65536.0f) - 0.5f;
  return {sweep / steps, steps, dither * (1.0f - steps / major), -floor(0.5f - steps)};
}

HWY_INLINE Float overlap(float index, Float steps) {
  return saturate(steps + (0.5f - std::abs(index)));
}

HWY_INLINE Float in_front(Vec2 tap, Vec2 own) {
  const Float differs = unlike(tap.x, own.x);
  if (!any(differs > 0.0f)) return 0.0f;
  const Float nearer = (own.y - tap.y) / (0.02f * abs(tap.y) + 1e-4f);
  return differs * saturate(nearer + select(tap.x > own.x, Float(2.0f), -1.0f));
}

struct Reconstruction {
  // The light along a line, each tap weighed by weigh(index, its speed and depth), and the sum of the
  // weights.
  template <class Weigh>
  HWY_INLINE Float add_taps(Vec4& sum, Pixels at, const Line& line, Weigh weigh) const {
    Float total = 0.0f;
    const Mask blurred = at.inside(picture.width) & (line.last > 0.0f);
    if (!any(blurred)) return total;
    const int last = int(greatest_lane(where(blurred, line.last)));
    for (int index = -last; index <= last; ++index) {
      const Mask wanted = blurred & (line.last >= float(std::abs(index)));
      const Vec2 offset = (float(index) + line.phase) * line.stride + 0.501f;
      Vec2 tap = 0.0f;
      Vec4 light = 0.0f;
      for_each_run(mirrored_index(picture, at, floor_to_int(offset.x), floor_to_int(offset.y)), wanted,
                   [&](int run, Mask these) {
                     tap = select(these, load<Vec2>(speeds, run), tap);
                     light = select(these, load<Vec4>(picture, run), light);
                   });
      const Float weight = where(wanted, weigh(float(index), tap));
      sum += weight * light;
      total += weight;
    }
    return total;
  }

  HWY_INLINE Vec4 operator()(Vec4 color, Pixels at, Vec2 sweep) const {
    const Vec2 own = fetch<Vec2>(speeds, at);
    const Line streak = line_of(sweep, at, p);
    Vec4 sum = 1e-4f * color;
    const Float total = 1e-4f + add_taps(sum, at, streak, [&](float index, Vec2 tap) {
                          return (1.0f - in_front(tap, own)) * overlap(index, streak.steps);
                        });
    color = sum * (1.0f / total);

    const Vec2 dominant = fetch_tiles<Vec2>(tiles, at, p.tile_side);
    if (!any(dot(dominant, dominant) > 0.0f)) return color;
    const Line passing = line_of(dominant, at, p);
    const Float spacing = length(dominant) / passing.steps;
    Vec4 front = 0.0f;
    const Float cover = add_taps(front, at, passing, [&](float index, Vec2 tap) {
      const Float steps = max(tap.x / spacing, 0.5f);
      return in_front(tap, own) * overlap(index, steps) / (2.0f * steps);
    });
    return front * (1.0f / max(cover, 1.0f)) + max(1.0f - cover, 0.0f) * color;
  }

  Params p;
  Planes picture, speeds, tiles;
};

HWY_INLINE Vec4 eight_samples(const Planes& picture, Pixels at, Vec2 sweep) {
  Vec4 sum = 0.0f;
  for (int i = 0; i < 8; ++i) sum += sample<Vec4>(picture, at.centres() + (i - 3.5f) / 4 * sweep);
  return sum * 0.125f;
}

Step motion_blur(Call& call) {
  const Reconstruction blur{call.params<Params>(), call.light("picture"), call.planes("motion_blur_speeds"),
                            call.planes("motion_blur_tiles")};
  return [blur, geometry = Geometry(call), outlines = Outlines(call)](Strip& strip) {
    const LocalStrip scene(strip.x, strip.y, strip.count, 3);
    const auto sweep_at = [&](Pixels at) { return sweep_of(load<Vec3>(scene, at.x - scene.x), blur.p); };
    if (blur.speeds) {
      outlines.load_owners<Vec3>(scene);
      fill(strip, [&](Pixels at) { return blur(load<Vec4>(strip, at.x - strip.x), at, sweep_at(at)); });
    } else {
      geometry.load_scene(scene);
      fill(strip, [&](Pixels at) { return eight_samples(blur.picture, at, sweep_at(at)); });
    }
  };
}

HALATION_KERNELS_END({"post/motion_blur/speed.glsl", speed}, {"post/motion_blur/tiles.glsl", tiles},
                     {"post/motion_blur/nearby.glsl", nearby}, {"motion_blur", motion_blur})
