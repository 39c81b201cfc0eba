// The little that the renderers share.
#pragma once

#include <GLES3/gl3.h>

#include <cstdint>
#include <initializer_list>

namespace lightning::page {

GLuint linkProgram(const char* vertexShader, const char* fragmentShader);

/// A vec2 or a vec3.
void setUniform(GLuint program, const char* name, std::initializer_list<double> values);

/// Bound, and as yet empty.
GLuint newTexture(GLint filter);

/// From rows of RGBA, top first. ImGui can draw it.
GLuint newTexture(const void* pixels, int width, int height);

}  // namespace lightning::page
