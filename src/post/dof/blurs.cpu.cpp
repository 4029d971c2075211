// The kernels of depth of field's two blurs. gather.glsl and hexagon.glsl explain them.
#include "post/cpu/kernels.hpp"

#include <numbers>

#include "post/dof/params.hpp"
#include "post/geometry/geometry.cpu.hpp"

HALATION_KERNELS_BEGIN

HWY_INLINE Float spread_of(Float radius) {
  return clamp(1.3f * abs(radius) - 0.9f, 0.0f, abs(radius));
}

HWY_INLINE Float disc_radius(Float radius) {
  return max(spread_of(radius), 0.5f);
}

HWY_INLINE Float disc_weight(Float disc, float tap_radius) {
  return saturate(disc + (0.5f - tap_radius));
}

HWY_INLINE Float disc_area(Float disc) {
  return std::numbers::pi_v<float> * (disc * disc + 1 / 12.0f);
}

class Bokeh {
 public:
  explicit Bokeh(Call& call)
      : p_(call.params<post::BokehParams>()),
        source_(call.light("source")),
        radii_(call.planes("radii")),
        tiles_(call.planes("tiles")) {
    for (int i = 0; !p_.taps[i].is_none(); ++i)
      offsets_.push_back(int(p_.taps[i].y) * source_.row_step + int(p_.taps[i].x));
  }

  HWY_FLATTEN void operator()(const Strip& strip) const {
    for (int i = 0; i < strip.count; i += lanes) {
      const Pixels at{strip.x + i, strip.y};
      const Float own_radius = fetch<Float>(radii_, at),
                  nearest = fetch_tiles<Float>(tiles_, at, p_.tile_side);
      const int reach = p_.tile_side;
      const bool inside = at.x >= reach && at.x + lanes + reach <= source_.width && at.y >= reach &&
                          at.y + reach < source_.height;
      const Fields fields = !inside ? gathered<true, true>(at, own_radius, nearest)
                            : any(own_radius - nearest > 0.5f)
                                ? gathered<true, false>(at, own_radius, nearest)
                                : gathered<false, false>(at, own_radius, nearest);
      const Vec4 front = fields.front * (1.0f / max(fields.cover, 1.0f));
      const Float cover = min(fields.cover, 1.0f);
      store(strip, i, store_light(front + (1.0f - cover) / fields.rest_weight * fields.rest));
      store(*strip.next, i, Vec2(own_radius, cover));
      store(*strip.next->next, i, store_light(front));
    }
  }

 private:
  struct Fields {
    Vec4 front, rest;
    Float cover, rest_weight;
  };

  // Where no texel nearby is in front, a tap's own radius does not matter.
  template <bool HasFront, bool Mirrors>
  HWY_INLINE Fields gathered(Pixels at, Float own_radius, Float nearest) const {
    const Float own_disc = disc_radius(own_radius);
    const float limit =
        greatest_lane(HasFront ? max(own_disc, disc_radius(min(nearest, 0.0f))) : own_disc) + 0.5f;
    const int centre = at.y * source_.row_step + at.x;
    Fields sum{0.0f, load<Vec4>(source_, centre), 0.0f, 1.0f};
    for (int i = 1; i < int(offsets_.size()) && p_.taps[i].radius < limit; ++i) {
      const post::BokehTap& tap = p_.taps[i];
      Vec4 light = 0.0f;
      Float radius = 0.0f;
      if constexpr (Mirrors) {
        for_each_run(mirrored_index(source_, at, int(tap.x), int(tap.y)), at.inside(source_.width),
                     [&](int run, Mask these) {
                       light = select(these, load<Vec4>(source_, run), light);
                       radius = select(these, load<Float>(radii_, run), radius);
                     });
      } else {
        light = load<Vec4>(source_, centre + offsets_[i]);
        radius = load<Float>(radii_, centre + offsets_[i]);
      }
      Float weight = disc_weight(own_disc, tap.radius);
      if constexpr (HasFront) {
        const Float disc = disc_radius(radius), in_front = saturate(own_radius - 0.5f - radius);
        const Float covers = in_front * disc_weight(disc, tap.radius) / disc_area(disc);
        sum.front += covers * light;
        sum.cover += covers;
        weight *= 1.0f - in_front;
      }
      sum.rest += weight * light;
      sum.rest_weight += weight;
    }
    return sum;
  }

  post::BokehParams p_;
  Planes source_, radii_, tiles_;
  std::vector<int> offsets_;  // Of each tap, in floats.
};

Step bokeh(Call& call) {
  return Bokeh(call);
}

HWY_INLINE Float side_of(Float radius) {
  return 1.09963611f * spread_of(radius);
}

Step hexagon(Call& call) {
  const auto p = call.params<post::HexagonParams>();
  const Planes source = call.light("source"), both = call.light("both");
  const auto blur_along = [radii = call.planes("radii"), corners = call.planes("corners")](
                              const Planes& light, Pixels at, std::array<float, 2> direction) {
    const Float own_radius = fetch<Float>(radii, at), side = side_of(own_radius);
    Float total = max(1.0f - side, 1e-4f);
    Vec4 sum = total * fetch<Vec4>(light, at);
    for (int along = 0, steps = int(std::ceil(greatest_lane(side))); along < steps; ++along) {
      const float right = (along + 0.5f) * direction[0], down = (along + 0.5f) * direction[1];
      const Float radius =
          fetch<Float>(corners, at.moved(int(std::floor(right + 0.001f)), int(std::floor(down + 0.001f))));
      const Float weight = saturate(min(side, side_of(min(radius, own_radius))) - float(along));
      sum += weight * sample_beside<Vec4>(light, at, right, down);
      total += weight;
    }
    return sum * (1.0f / total);
  };
  if (both)
    return draw_pixels([=](Pixels at) {
      return (blur_along(source, at, p.lower_left) + 2.0f * blur_along(both, at, p.lower_right)) * (1 / 3.0f);
    });
  return [=](Strip& strip) {
    fill(strip, [&](Pixels at) { return blur_along(source, at, p.up); });
    fill(*strip.next, [&](Pixels at) {
      return 0.5f * (load<Vec4>(strip, at.x - strip.x) + blur_along(source, at, p.lower_left));
    });
  };
}

HALATION_KERNELS_END({"post/dof/gather.glsl", bokeh}, {"post/dof/hexagon.glsl", hexagon})
