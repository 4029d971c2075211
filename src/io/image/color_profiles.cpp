#include "io/image/color_profiles.hpp"

#include <lcms2.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "core/color.hpp"
#include "io/image/parallel.hpp"

namespace halation::io {
namespace {

using Context = std::unique_ptr<std::remove_pointer_t<cmsContext>, void (*)(cmsContext)>;
using Profile = std::unique_ptr<void, cmsBool (*)(cmsHPROFILE)>;
using Transform = std::unique_ptr<void, void (*)(cmsHTRANSFORM)>;
using Curve = std::unique_ptr<cmsToneCurve, void (*)(cmsToneCurve*)>;

/// Each has a context of its own, so threads share nothing.
class SrgbConverter {
 public:
  Profile open(ByteView icc) const {
    return {cmsOpenProfileFromMemTHR(context_.get(), icc.data(), cmsUInt32Number(icc.size())),
            cmsCloseProfile};
  }

  Profile make(const Primaries& p, double gamma) const {
    constexpr std::array<double, 5> srgb{2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
    const Curve curve(gamma > 0 ? cmsBuildGamma(context_.get(), gamma)
                                : cmsBuildParametricToneCurve(context_.get(), 4, srgb.data()),
                      cmsFreeToneCurve);
    const std::array curves{curve.get(), curve.get(), curve.get()};
    const cmsCIExyY white{p[6], p[7], 1};
    const cmsCIExyYTRIPLE corners{{p[0], p[1], 1}, {p[2], p[3], 1}, {p[4], p[5], 1}};
    return {curve ? cmsCreateRGBProfileTHR(context_.get(), &white, &corners, curves.data()) : nullptr,
            cmsCloseProfile};
  }

  bool convert(Image& image, const Profile& profile, const ColorTags& tags) const {
    if (!profile) return false;
    const bool grey = tags.grey && cmsGetColorSpace(profile.get()) == cmsSigGrayData;
    const cmsUInt32Number layout = tags.cmyk ? COLORSPACE_SH(PT_CMYK) | CHANNELS_SH(4)
                                   : grey    ? COLORSPACE_SH(PT_GRAY) | CHANNELS_SH(1) | EXTRA_SH(3)
                                             : rgba_layout;
    const Transform transform = link(profile, layout, image.format().type == SampleType::u8 ? 1 : 2);
    if (!transform) return false;
    if (layout == rgba_layout && is_srgb(profile)) return true;
    in_parallel(image.height(), row_grain(image.width()), [&](int begin, int end) {
      for (int y = begin; y < end; ++y) {
        auto* row = image.row<std::uint8_t>(y);
        cmsDoTransform(transform.get(), row, row, image.width());
        for (int x = 0; tags.cmyk && x < image.width(); ++x) row[4 * x + 3] = 255;
      }
    });
    return true;
  }

 private:
  static constexpr cmsUInt32Number rgba_layout = COLORSPACE_SH(PT_RGB) | CHANNELS_SH(3) | EXTRA_SH(1);

  Transform link(const Profile& from, cmsUInt32Number layout, int sample_bytes) const {
    const Profile srgb(cmsCreate_sRGBProfileTHR(context_.get()), cmsCloseProfile);
    // For 16 bits and for grey, Little CMS's short cut is a coarse grid, several codes off in the shadows.
    const bool exact = sample_bytes == 2 || T_CHANNELS(layout) == 1;
    const cmsUInt32Number flags =
        cmsFLAGS_NOCACHE | cmsFLAGS_BLACKPOINTCOMPENSATION | (exact ? cmsFLAGS_NOOPTIMIZE : 0);
    return {cmsCreateTransformTHR(context_.get(), from.get(), layout | BYTES_SH(sample_bytes), srgb.get(),
                                  rgba_layout | BYTES_SH(sample_bytes), INTENT_RELATIVE_COLORIMETRIC, flags),
            cmsDeleteTransform};
  }

  // Dozens of sRGB profiles are about, which differ in their rounding. Going by effect knows them all.
  bool is_srgb(const Profile& profile) const {
    const Transform transform = link(profile, rgba_layout, 2);
    if (!transform) return false;
    constexpr std::array<std::uint16_t, 6> levels{0, 2000, 6000, 16000, 36000, 65535};
    for (std::size_t i = 0; i < 216; ++i) {
      const std::array<std::uint16_t, 4> probe{levels[i % 6], levels[i / 6 % 6], levels[i / 36], 0};
      std::array<std::uint16_t, 4> result{};
      cmsDoTransform(transform.get(), probe.data(), result.data(), 1);
      // Rounded primaries leak a little of the brightest channel into the others.
      const float allowed = 0.003f * srgb_to_linear(*std::max_element(probe.begin(), probe.end()) / 65535.0f);
      for (int c = 0; c < 3; ++c)
        if (std::abs(srgb_to_linear(result[c] / 65535.0f) - srgb_to_linear(probe[c] / 65535.0f)) >
            allowed + 1e-4f)
          return false;
    }
    return true;
  }

  Context context_{cmsCreateContext(nullptr, nullptr), cmsDeleteContext};
};

}  // namespace

bool convert_by_profile(Image& image, const ColorTags& tags) {
  const SrgbConverter converter;
  return converter.convert(image, converter.open(tags.icc), tags);
}

bool convert_by_curve(Image& image, const Primaries& primaries, double gamma) {
  const SrgbConverter converter;
  return matrix_to_rec709(primaries) && converter.convert(image, converter.make(primaries, gamma), {});
}

std::string describe_profile(ByteView icc) {
  const SrgbConverter converter;
  const Profile profile = converter.open(icc);
  if (!profile) return "damaged ICC profile";
  std::array<char, 128> name{};
  cmsGetProfileInfoASCII(profile.get(), cmsInfoDescription, "en", "US", name.data(), name.size() - 1);
  return "ICC profile " + decode_text(as_bytes(name.data()));
}

}  // namespace halation::io
