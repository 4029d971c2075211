// Depth, a camera and jitter give a host TAA and depth of field. Usage: depth_host [PICTURE.bmp]
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <halation/gl.hpp>
#include <halation/post.hpp>

#include <bit>

#include "../triangle.hpp"
#include "../window.h"

namespace {

constexpr int width = 640, height = 360;

GLuint attach_texture(GLenum slot, GLint format, GLenum layout) {
  GLuint texture = 0;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, layout, GL_FLOAT, nullptr);
  glFramebufferTexture2D(GL_FRAMEBUFFER, slot, GL_TEXTURE_2D, texture, 0);
  return texture;
}

void play(SDL_Window* window, const char* picture) {
  const Triangle triangle;
  GLuint framebuffer = 0;
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  const GLuint hdr = attach_texture(GL_COLOR_ATTACHMENT0, GL_RGBA16F, GL_RGBA);
  const GLuint depth = attach_texture(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT);
  glEnable(GL_DEPTH_TEST);

  halation::PostChain chain(halation::gl::attach(SDL_GL_GetProcAddress).value());
  halation::Look look;
  look.exposure.ev = -2;
  look.camera = {.focal_length_mm = 85, .f_stop = 1.4f};
  look.dof = {.enabled = true, .focus_distance = 2.6f};
  const auto projection = std::bit_cast<halation::Matrix>(glm::perspective(0.7f, 16 / 9.0f, 0.1f, 50.0f));

  for (int index = 0;; ++index) {
    const glm::vec3 eye(1.4f * SDL_cosf(0.004f * float(index)), 0.3f, 2.2f);
    const glm::mat4 view = glm::lookAt(eye, {0, 0.1f, -0.7f}, {0, 1, 0});
    const auto jitter = halation::taa_jitter(index);
    const auto shifted = std::bit_cast<glm::mat4>(halation::jittered(projection, jitter, width, height));
    triangle.draw(&(shifted * view)[0][0], 0, 8);

    const halation::Frame frame{.color = halation::gl::texture(hdr, width, height),
                                .depth = halation::gl::texture(depth, width, height),
                                .camera = {{std::bit_cast<halation::Matrix>(view), projection}},
                                .jitter = jitter};
    chain.run(look, frame, halation::gl::framebuffer(0, width, height)).value();
    if (!present(window, index == 7 ? picture : nullptr)) return;
  }
}

}  // namespace

int main(int argc, char** argv) {
  play(open_window("Halation with depth", width, height), argc > 1 ? argv[1] : nullptr);
  SDL_Quit();
  return 0;
}
