/* An SDL2 window with an OpenGL 3.3 context, for the examples in C and C++. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>
#include <SDL.h>
#include <stdlib.h>

/* Ends the program if it cannot. */
static inline SDL_Window* open_window(const char* title, int width, int height) {
  SDL_Init(SDL_INIT_VIDEO);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
  SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
  SDL_Window* window = SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                                        SDL_WINDOW_OPENGL);
  if (window && SDL_GL_CreateContext(window)) return window;
  SDL_Log("no window: %s", SDL_GetError());
  exit(1);
}

/* Ends the program if the picture is black, or cannot be written. */
static inline void save_window(SDL_Window* window, const char* path) {
  int width = 0, height = 0, brightest = 0;
  SDL_GL_GetDrawableSize(window, &width, &height);
  SDL_Surface* picture = SDL_CreateRGBSurfaceWithFormat(0, width, height, 24, SDL_PIXELFORMAT_RGB24);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
  for (int y = 0; y < height; ++y) {
    Uint8* row = (Uint8*)picture->pixels + y * picture->pitch;
    glReadPixels(0, height - 1 - y, width, 1, GL_RGB, GL_UNSIGNED_BYTE, row);
    for (int i = 0; i < 3 * width; ++i) brightest = SDL_max(brightest, row[i]);
  }
  if (brightest < 128 || SDL_SaveBMP(picture, path) != 0) {
    SDL_Log("%s: %s", path, brightest < 128 ? "the window is dark" : SDL_GetError());
    exit(1);
  }
  SDL_FreeSurface(picture);
}

/* Shows what was drawn, and says whether to draw again. Given a `path`, it saves one picture instead. */
static inline int present(SDL_Window* window, const char* path) {
  if (path) save_window(window, path);
  SDL_GL_SwapWindow(window);
  SDL_Event event;
  while (SDL_PollEvent(&event))
    if (event.type == SDL_QUIT) return 0;
  return !path;
}
