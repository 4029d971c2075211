// The host's own drawing: a neon triangle in plain OpenGL 3.3. Nothing here knows of Halation.
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>

class Triangle {
 public:
  Triangle() {
    add_shader(GL_VERTEX_SHADER, R"(#version 330
      uniform mat4 to_clip;
      uniform float angle;
      out vec3 weights;
      void main() {
        float turn = angle + 2.0944 * float(gl_VertexID) + 0.2 * float(gl_InstanceID);
        weights = vec3(equal(ivec3(gl_VertexID), ivec3(0, 1, 2)));
        gl_Position = to_clip * vec4(0.7 * sin(turn), 0.7 * cos(turn), -0.6 * float(gl_InstanceID), 1);
      })");
    add_shader(GL_FRAGMENT_SHADER, R"(#version 330
      in vec3 weights;
      out vec4 color;
      void main() {
        float tube = 1.0 - abs(min(weights.x, min(weights.y, weights.z)) / 0.012 - 1.0);
        if (tube <= 0.0) discard;
        color = vec4(weights * weights * 30.0 * tube * tube, 1);  // Far brighter than white.
      })");
    glLinkProgram(program_);
    glGenVertexArrays(1, &vertex_array_);
  }

  // Clears the target, and draws `count` triangles, one behind another.
  void draw(const float* to_clip, float angle, int count = 1) const {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glUseProgram(program_);
    glUniformMatrix4fv(glGetUniformLocation(program_, "to_clip"), 1, GL_FALSE, to_clip);
    glUniform1f(glGetUniformLocation(program_, "angle"), angle);
    glBindVertexArray(vertex_array_);
    glDrawArraysInstanced(GL_TRIANGLES, 0, 3, count);
  }

 private:
  void add_shader(GLenum stage, const char* source) const {
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    glAttachShader(program_, shader);
  }

  GLuint program_ = glCreateProgram();
  GLuint vertex_array_ = 0;
};
