#include "render/gui_renderer.hpp"

#include <algorithm>
#include <cstddef>

namespace lightning::page {
namespace {

constexpr const char* kGuiVertexShader = R"(#version 300 es
layout(location = 0) in vec2 pixel;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 tint;
uniform vec2 window;
out vec2 at;
out vec4 ink;
void main() {
  at = uv;
  ink = tint;
  gl_Position = vec4((2.0 * pixel / window - 1.0) * vec2(1, -1), 0, 1);
})";

constexpr const char* kGuiFragmentShader = R"(#version 300 es
precision highp float;
uniform sampler2D atlas;
in vec2 at;
in vec4 ink;
out vec4 colour;
void main() { colour = ink * textureLod(atlas, at, 0.0); })";

// NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes offsets into buffers as pointers
const void* offsetPointer(std::size_t bytes) { return reinterpret_cast<const void*>(bytes); }

}  // namespace

GuiRenderer::GuiRenderer() : program_(linkProgram(kGuiVertexShader, kGuiFragmentShader)) {
  glGenVertexArrays(1, &vertices_);
  glGenBuffers(1, &vertexBuffer_);
  glGenBuffers(1, &indexBuffer_);
  glBindVertexArray(vertices_);
  glBindBuffer(GL_ARRAY_BUFFER, vertexBuffer_);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indexBuffer_);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, sizeof(ImDrawVert), offsetPointer(offsetof(ImDrawVert, pos)));
  glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, sizeof(ImDrawVert), offsetPointer(offsetof(ImDrawVert, uv)));
  glVertexAttribPointer(2, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(ImDrawVert), offsetPointer(offsetof(ImDrawVert, col)));
  for (const GLuint attribute : {0, 1, 2}) glEnableVertexAttribArray(attribute);
}

void GuiRenderer::uploadFonts(ImFontAtlas& atlas) {
  unsigned char* pixels = nullptr;
  int width = 0;
  int height = 0;
  atlas.GetTexDataAsRGBA32(&pixels, &width, &height);
  glDeleteTextures(1, &fonts_);
  fonts_ = newTexture(pixels, width, height);
  atlas.SetTexID(toTextureId(fonts_));
}

void GuiRenderer::draw(const ImDrawData& data, const std::function<void()>& inset) const {
  const auto height = static_cast<int>(data.DisplaySize.y);
  const auto bind = [&] {
    glViewport(0, 0, static_cast<int>(data.DisplaySize.x), height);
    glUseProgram(program_);
    glBindVertexArray(vertices_);
    glBindBuffer(GL_ARRAY_BUFFER, vertexBuffer_);
  };
  bind();
  setUniform(program_, "window", {data.DisplaySize.x, data.DisplaySize.y});
  glEnable(GL_SCISSOR_TEST);
  for (const ImDrawList* list : data.CmdLists) {
    glBufferData(GL_ARRAY_BUFFER, list->VtxBuffer.size_in_bytes(), list->VtxBuffer.Data, GL_STREAM_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, list->IdxBuffer.size_in_bytes(), list->IdxBuffer.Data, GL_STREAM_DRAW);
    for (const ImDrawCmd& command : list->CmdBuffer) {
      const ImVec4& clip = command.ClipRect;
      glScissor(static_cast<int>(clip.x), height - static_cast<int>(clip.w),
                std::max(0, static_cast<int>(clip.z - clip.x)), std::max(0, static_cast<int>(clip.w - clip.y)));
      if (command.UserCallback != nullptr) {
        inset();
        bind();
        continue;
      }
      glBindTexture(GL_TEXTURE_2D, toTexture(command.GetTexID()));
      glDrawElements(GL_TRIANGLES, static_cast<int>(command.ElemCount), GL_UNSIGNED_INT,
                     offsetPointer(command.IdxOffset * sizeof(ImDrawIdx)));
    }
  }
  glDisable(GL_SCISSOR_TEST);
}

}  // namespace lightning::page
