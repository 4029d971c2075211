// The Win32 that a host already has. It knows nothing of Halation.
#pragma once

// Opens a window that lasts as long as the program, and makes its OpenGL 3.3 core context current.
bool open_gl_window(int width, int height);

void* find_gl_function(const char* name);
