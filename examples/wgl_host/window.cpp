#include "window.hpp"

#include <windows.h>

bool open_gl_window(int width, int height) {
  HWND window = CreateWindowExW(0, L"STATIC", L"Halation", WS_POPUP | WS_VISIBLE, 0, 0, width, height,
                                nullptr, nullptr, nullptr, nullptr);
  if (!window) return false;
  HDC surface = GetDC(window);
  const PIXELFORMATDESCRIPTOR format{.nSize = sizeof format,
                                     .nVersion = 1,
                                     .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                     .cColorBits = 24};
  if (!SetPixelFormat(surface, ChoosePixelFormat(surface, &format), &format)) return false;

  // Only an old context can find the function that makes a new one.
  HGLRC old = wglCreateContext(surface);
  if (!old || !wglMakeCurrent(surface, old)) return false;
  using Create = HGLRC(WINAPI*)(HDC, HGLRC, const int*);
  const auto create = reinterpret_cast<Create>(find_gl_function("wglCreateContextAttribsARB"));
  constexpr int major_version = 0x2091, minor_version = 0x2092;  // The profile defaults to core.
  const int attributes[] = {major_version, 3, minor_version, 3, 0};
  HGLRC context = create ? create(surface, nullptr, attributes) : nullptr;
  const bool current = context && wglMakeCurrent(surface, context);
  wglDeleteContext(old);
  return current;
}

// wglGetProcAddress knows only what came after OpenGL 1.1, and some drivers fail with -1 to 3.
void* find_gl_function(const char* name) {
  PROC function = wglGetProcAddress(name);
  if (const auto code = reinterpret_cast<INT_PTR>(function); code >= -1 && code <= 3)
    function = GetProcAddress(GetModuleHandleW(L"opengl32.dll"), name);
  return reinterpret_cast<void*>(function);
}
