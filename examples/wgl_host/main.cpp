// A plain Win32 and OpenGL program gains the post chain.
#include <halation/gl.hpp>
#include <halation/post.hpp>

#include <algorithm>
#include <cstdio>

// clang-format off
#include <windows.h>
#include <GL/gl.h>
// clang-format on

#include "window.hpp"

namespace {

constexpr int size = 128;

// A lamp in the dark.
GLuint draw_scene() {
  std::vector<float> light(4 * size * size, 0.01f);
  for (int y = size / 2; y < size / 2 + 4; ++y) std::fill_n(&light[4 * (y * size + size / 2)], 4 * 4, 20.0f);
  constexpr GLint rgba16f = 0x881a;
  GLuint texture = 0;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, rgba16f, size, size, 0, GL_RGBA, GL_FLOAT, light.data());
  return texture;
}

int red_at(int x, int y) {
  unsigned char pixel[4] = {};
  glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
  return pixel[0];
}

int fail(const std::string& message) {
  std::fprintf(stderr, "%s\n", message.c_str());
  return 1;
}

}  // namespace

int main() {
  if (!open_gl_window(size, size)) return fail("there is no driver for OpenGL 3.3");
  const GLuint scene = draw_scene();

  const auto device = halation::gl::attach(find_gl_function);
  if (!device) return fail(device.error().message);
  halation::PostChain chain(*device);
  const auto drawn =
      chain.run(halation::looks::classic(), {.color = halation::gl::texture(scene, size, size)},
                halation::gl::framebuffer(0, size, size));
  if (!drawn) return fail(drawn.error().message);

  const int glow = red_at(size / 2 - 2, size / 2), corner = red_at(0, 0);
  SwapBuffers(wglGetCurrentDC());
  std::printf("On %s, red is %d beside the lamp, and %d in the corner.\n", device->info().name.c_str(), glow,
              corner);
  return glow > corner ? 0 : 1;
}
