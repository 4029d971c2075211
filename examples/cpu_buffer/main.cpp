// The post chain on a buffer of floats, with no GPU or driver. It writes cpu_buffer.ppm.
#include <halation/cpu.hpp>
#include <halation/post.hpp>

#include <cmath>
#include <fstream>

int main() {
  constexpr int width = 640, height = 360;
  std::vector<float> light;  // A low sun over a dark ridge.
  for (int y = 0; y < height; ++y)
    for (int x = 0; x < width; ++x) {
      const float low = std::pow(float(y) / 250, 3.0f);
      const float sun = 60 * std::fmax(std::fmin(22 - std::hypot(x - 400.0f, y - 226.0f), 1.0f), 0.0f);
      const float ridge = 250 + 14 * std::sin(x * 0.012f) + 4 * std::sin(x * 0.053f);
      const float sky = std::fmax(std::fmin(ridge - y, 1.0f), 0.0f);
      light.insert(light.end(), {sky * (0.02f + 0.6f * low + sun), sky * (0.04f + 0.18f * low + 0.45f * sun),
                                 sky * (0.11f - 0.04f * low + 0.1f * sun)});
    }

  halation::Look look;
  look.ssao.enabled = look.taa.enabled = false;  // They need depth.
  look.tonemap.op = halation::ToneMapper::agx;

  std::vector<char> picture(light.size());
  halation::PostChain chain(halation::cpu::device().value());
  const auto in = halation::memory(light.data(), width, height, {3, halation::SampleType::f32});
  const auto out = halation::memory(picture.data(), width, height, {3, halation::SampleType::u8});
  chain.run(look, {.color = in}, out).value();

  std::ofstream file("cpu_buffer.ppm", std::ios::binary);
  file << "P6 " << width << ' ' << height << " 255\n";
  return file.write(picture.data(), std::streamsize(picture.size())).flush() ? 0 : 1;
}
