// Making and measuring small pictures.
#pragma once

#include <halation/image.hpp>

#include <functional>

namespace halation::test {

using Pixel = std::array<float, 4>;

struct Size {
  int width, height;
};
/// Sizes that catch rounding in half-size targets and mip chains.
inline constexpr Size odd_sizes[] = {{1, 1}, {15, 15}, {257, 131}, {4096, 1}};

inline constexpr PixelFormat png8{
    .type = SampleType::u8, .transfer = Transfer::srgb, .alpha = Alpha::straight};
inline constexpr PixelFormat premultiplied{.alpha = Alpha::premultiplied};

Image painted(int width, int height, const std::function<Pixel(int x, int y)>& paint,
              PixelFormat format = {});
Image flat(int width, int height, const Pixel& value, PixelFormat format = {});
Image grey(int width, int height, float value);
/// Independent values from 0 to `top`, the same for the same seed.
Image noise(int width, int height, float top, unsigned seed = 1, PixelFormat format = {});
Image flipped(const Image& image);

/// A channel of a pixel as an 8-bit code.
int code(const Image& image, int x, int y, int channel = 0);
double sum(const Image& image, int channel = 0);
bool all_finite(const Image& image);
/// Over all four channels of images of one size.
float max_difference(const Image& a, const Image& b);
/// In decibels over RGB, with 1 as the peak.
double psnr(const Image& a, const Image& b);

}  // namespace halation::test
