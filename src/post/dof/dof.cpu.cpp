// Depth of field's kernels around the blur: the radii, going down to the blur's grid, and coming back.
#include "post/cpu/kernels.hpp"

#include "post/dof/params.hpp"
#include "post/geometry/outline.cpu.hpp"

HALATION_KERNELS_BEGIN

float depth_at_point(const Geometry& geometry, const post::DofFocusParams& p) {
  constexpr int reach = 8;
  const auto depth_at = [&](int right, int down) {
    return geometry.depth_at(p.pixel[0] + right, p.pixel[1] + down);
  };
  float depth =
      std::min({depth_at(0, 0), depth_at(-1, -1), depth_at(1, -1), depth_at(-1, 1), depth_at(1, 1)});
  if (depth < post::sky_depth) return depth;
  int closest = reach * reach + 1;
  for (int y = -reach; y <= reach; ++y) {
    for (int x = -reach; x <= reach; ++x) {
      const float found = depth_at(p.search_stride * x, p.search_stride * y);
      if (found == post::sky_depth || x * x + y * y >= closest) continue;
      closest = x * x + y * y;
      depth = found;
    }
  }
  return depth;
}

Step focus(Call& call) {
  return [p = call.params<post::DofFocusParams>(), geometry = Geometry(call)](Strip& strip) {
    *strip.plane[0] = p.distance > 0 ? p.distance : depth_at_point(geometry, p);
  };
}

Step radius(Call& call) {
  const auto p = call.params<post::DofRadiusParams>();
  const Planes focus = call.planes("focus");
  const float dioptres = focus ? 1 / std::max(focus.at(0, 0), 1.01f * p.focal_length) : 0;
  const float scale = p.lens_scale / (1 - p.focal_length * dioptres);
  const auto radius_at = [=, is_lens = bool(focus)](Float depth) {
    const Float pixels = is_lens ? scale * (dioptres - 1.0f / max(depth, 1e-4f))
                                 : p.max_radius * max(depth - p.ramp_start, 0.0f) * p.ramp_rate;
    return clamp(pixels, -p.max_radius, p.max_radius);
  };
  return [radius_at, outlines = Outlines(call)](Strip& strip) {
    outlines.load_owners<Float>(
        {strip.x, strip.y, strip.count, 1, strip.plane},
        [&](Float own, Float nearer) { return radius_at(own) - radius_at(nearer) > 0.1f; });
    fill(strip, [radius_at, depths = strip](Pixels at) {
      return store_pair({radius_at(load<Float>(depths, at.x - depths.x)), 0.0f});
    });
  };
}

// The least radius in each square of `side`, times `scale`.
Step least_in_blocks(const Planes& radii, int side, float scale) {
  return reduce_blocks<Float>(
      {side, side}, draw_pixels([radii](Pixels at) { return fetch<Float>(radii, at); }), 1,
      [](Float a, Float b) { return min(a, b); },
      [scale](const Strip& strip, int i, Float least) {
        store(strip, i, store_pair({least * scale, 0.0f}));
      });
}

Step reduce(Call& call) {
  const int side = call.params<int>();
  const Step load_light =
      in_turn({load_picture(call), change_colors([](Vec3 color) { return max(color, 0.0f); })});
  const Step mean_light = reduce_blocks<Vec4>(
      {side, side}, beyond_edges(load_light, call, Edges::clamped), call.has_alpha() ? 4 : 3,
      [](Vec4 a, Vec4 b) { return a + b; },
      [share = 1.0f / (side * side)](const Strip& strip, int i, Vec4 sum) {
        store(strip, i, store_light(sum * share));
      });
  return [mean_light, least_radius = least_in_blocks(call.planes("radii"), side, 1.0f / side)](Strip& strip) {
    mean_light(strip);
    least_radius(*strip.next);
  };
}

Step least(Call& call) {
  const auto p = call.params<post::DofLeastParams>();
  const Planes radii = call.planes("radii");
  if (p.stride > 1) return least_in_blocks(radii, p.side, 1);
  return draw_pixels([=](Pixels at) {
    Float found = half_max;
    for (int y = p.first; y < p.first + p.side; ++y)
      for (int x = p.first; x < p.first + p.side; ++x)
        found = min(found, fetch<Float>(radii, at.moved(x, y)));
    return Vec2(found, 0.0f);
  });
}

struct Composite {
  HWY_INLINE Float blurred_share(Float radius) const {
    const float sharp_area = 0.25f * texels_per_pixel * texels_per_pixel;
    return saturate((radius * radius - sharp_area) * (1 / (1 - sharp_area)));
  }

  HWY_INLINE Vec4 operator()(Vec4 color, Pixels at) const {
    const Float radius = fetch<Float>(radii, at) * texels_per_pixel;
    const Float own_blur = blurred_share(radius), strictness = 1.0f / (0.5f + 0.125f * abs(radius));
    // The grid is coarser than the picture, so one vector of texels holds a corner for every lane.
    const Vec2 place = at.centres() * texels_per_pixel - 0.5f, past{fract(place.x), fract(place.y)};
    const Int column = floor_to_int(place.x), lane = column - first_lane(column);
    const Pixels first{first_lane(column), first_lane(floor_to_int(place.y))};

    Vec4 sum = 0.0f;
    Float kept = 0.0f, total = 0.0f;
    HALATION_UNROLL
    for (int i = 0; i < 4; ++i) {
      const Pixels corner = first.moved(i % 2, i / 2);
      const Vec2 radius_and_cover = shuffled(fetch<Vec2>(cover, corner), lane);
      const Float tent = (i % 2 == 1 ? past.x : 1.0f - past.x) * (i / 2 == 1 ? past.y : 1.0f - past.y);
      const Float nearer_blur = blurred_share(min(radius, radius_and_cover.x));
      const Float alike = 2.0f - strictness * abs(radius_and_cover.x - radius);
      const Float weight = tent * clamp(max(alike, nearer_blur), 1e-6f, 1.0f);
      const Float blurred = weight * max(own_blur, nearer_blur), sharp = weight - blurred;
      if (any(blurred > 0.0f)) sum += blurred * shuffled(fetch<Vec4>(light, corner), lane);
      if (any(radius_and_cover.y > 0.0f)) sum += sharp * shuffled(fetch<Vec4>(front, corner), lane);
      kept += sharp * (1.0f - radius_and_cover.y);
      total += weight;
    }
    return (sum + kept * color) * (1.0f / total);
  }

  float texels_per_pixel;
  Planes radii, light, cover, front;
};

Step dof(Call& call) {
  return change_pixels<Vec4>(Composite{call.params<float>(), call.planes("dof_radii"),
                                       call.light("dof_light"), call.planes("dof_cover"),
                                       call.light("dof_front")});
}

HALATION_KERNELS_END({"post/dof/focus.glsl", focus}, {"post/dof/radius.glsl", radius},
                     {"post/dof/reduce.glsl", reduce}, {"post/dof/least.glsl", least}, {"dof", dof})
