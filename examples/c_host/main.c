/* The post chain in an OpenGL program written in C99. Usage: c_host [PICTURE.bmp] */
#include <halation/halation.h>

#include "../window.h"

enum { width = 640, height = 360 };

static void check(halation_error error) {
  if (!error) return;
  SDL_Log("%s", error);
  exit(1);
}

/* Makes a float texture, and binds a framebuffer that draws into it. */
static GLuint bind_hdr_target(void) {
  GLuint texture = 0, framebuffer = 0;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16F, width, height, 0, GL_RGBA, GL_HALF_FLOAT, NULL);
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
  return texture;
}

/* Seven lamps, each 1.5 stops brighter than the last. The scissor test is left on: the chain does not mind.
 */
static void draw_lamps(void) {
  const float night[] = {0.004f, 0.006f, 0.012f, 1};
  glDisable(GL_SCISSOR_TEST);
  glClearBufferfv(GL_COLOR, 0, night);
  glEnable(GL_SCISSOR_TEST);
  for (int i = 0; i < 7; ++i) {
    const float power = SDL_powf(2, 1.5f * (float)i - 4), light[] = {power, 0.35f * power, 0.08f * power, 1};
    glScissor(72 + 80 * i, height / 2 - 24, 16, 48);
    glClearBufferfv(GL_COLOR, 0, light);
  }
}

int main(int argc, char** argv) {
  SDL_Window* window = open_window("Halation from C", width, height);
  const GLuint hdr = bind_hdr_target();

  halation_device* device = halation_device_create_gl(SDL_GL_GetProcAddress, 0);
  halation_chain* chain = halation_chain_create(device);
  halation_look* look = halation_look_create();
  halation_frame* frame = halation_frame_create();
  check(halation_look_set(look, "tonemap.operator", "agx"));
  check(halation_look_set_number(look, "bloom.intensity", 0.08));
  check(halation_look_set(look, "ssao.enabled", "false"));
  check(halation_look_set(look, "taa.enabled", "false"));
  check(halation_frame_set_gl_texture(frame, HALATION_COLOR, hdr, width, height));
  check(halation_frame_set_gl_framebuffer(frame, HALATION_TARGET, 0, width, height));

  do {
    draw_lamps();
    check(halation_chain_run(chain, look, frame));
  } while (present(window, argc > 1 ? argv[1] : NULL));

  halation_frame_destroy(frame);
  halation_look_destroy(look);
  halation_chain_destroy(chain);
  halation_device_destroy(device);
  SDL_Quit();
  return 0;
}
