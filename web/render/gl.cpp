#include "render/gl.hpp"

#include <emscripten/html5.h>

#include <array>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace lightning::page {

GLuint linkProgram(const char* vertexShader, const char* fragmentShader) {
  const GLuint program = glCreateProgram();
  std::vector<GLuint> shaders;
  for (const auto& [type, source] :
       {std::pair(GL_VERTEX_SHADER, vertexShader), std::pair(GL_FRAGMENT_SHADER, fragmentShader)}) {
    const GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
    shaders.push_back(shader);
  }
  glLinkProgram(program);
  GLint linked = GL_FALSE;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (linked != GL_FALSE || emscripten_is_webgl_context_lost(emscripten_webgl_get_current_context()) != 0)
    return program;
  std::array<char, 200> log{};
  for (const GLuint shader : shaders) {
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_FALSE) glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
  }
  if (log[0] == '\0') glGetProgramInfoLog(program, log.size(), nullptr, log.data());
  throw std::runtime_error(
      std::string("The graphics driver could not compile one of this page's shaders. Update it, or try "
                  "another browser. It said: ") +
      log.data());
}

void setUniform(GLuint program, const char* name, std::initializer_list<double> values) {
  const std::vector<float> floats(values.begin(), values.end());
  (floats.size() == 2 ? glUniform2fv : glUniform3fv)(glGetUniformLocation(program, name), 1, floats.data());
}

GLuint newTexture(GLint filter) {
  GLuint texture = 0;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  return texture;
}

GLuint newTexture(const void* pixels, int width, int height) {
  const GLuint texture = newTexture(GL_LINEAR);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  return texture;
}

}  // namespace lightning::page
