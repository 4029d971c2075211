#include "support/pictures.hpp"

#include <cmath>
#include <random>

namespace halation::test {
namespace {

void each_pixel(const Image& image, const std::function<void(int x, int y)>& visit) {
  for (int y = 0; y < image.height(); ++y)
    for (int x = 0; x < image.width(); ++x) visit(x, y);
}

bool same_size(const Image& a, const Image& b) {
  return a.width() == b.width() && a.height() == b.height();
}

}  // namespace

Image painted(int width, int height, const std::function<Pixel(int x, int y)>& paint, PixelFormat format) {
  Image image(width, height, format);
  each_pixel(image, [&](int x, int y) { image.set_pixel(x, y, paint(x, y)); });
  return image;
}

Image flat(int width, int height, const Pixel& value, PixelFormat format) {
  return painted(
      width, height, [&](int, int) { return value; }, format);
}

Image grey(int width, int height, float value) {
  return flat(width, height, {value, value, value, 1});
}

Image noise(int width, int height, float top, unsigned seed, PixelFormat format) {
  std::mt19937 random(seed);
  const auto next = [&] { return top * float(random() >> 8) / float(1 << 24); };
  return painted(
      width, height,
      [&](int, int) {
        return Pixel{next(), next(), next(), 1};
      },
      format);
}

Image flipped(const Image& image) {
  const auto mirror = [&](int x, int y) { return image.pixel(x, image.height() - 1 - y); };
  return painted(image.width(), image.height(), mirror, image.format());
}

int code(const Image& image, int x, int y, int channel) {
  return int(std::lround(image.pixel(x, y)[channel] * 255));
}

double sum(const Image& image, int channel) {
  double total = 0;
  each_pixel(image, [&](int x, int y) { total += image.pixel(x, y)[channel]; });
  return total;
}

bool all_finite(const Image& image) {
  return std::isfinite(sum(image, 0) + sum(image, 1) + sum(image, 2) + sum(image, 3));
}

float max_difference(const Image& a, const Image& b) {
  if (!same_size(a, b)) return INFINITY;
  float worst = 0;
  each_pixel(a, [&](int x, int y) {
    const Pixel first = a.pixel(x, y), second = b.pixel(x, y);
    for (int c = 0; c < 4; ++c) {
      const float difference = std::abs(first[c] - second[c]);
      worst = std::isnan(difference) ? INFINITY : std::max(worst, difference);
    }
  });
  return worst;
}

double psnr(const Image& a, const Image& b) {
  if (!same_size(a, b)) return 0;
  double squares = 0;
  each_pixel(a, [&](int x, int y) {
    const Pixel first = a.pixel(x, y), second = b.pixel(x, y);
    for (int c = 0; c < 3; ++c) squares += std::pow(first[c] - second[c], 2);
  });
  return -10 * std::log10(squares / (3.0 * a.width() * a.height()));
}

}  // namespace halation::test
