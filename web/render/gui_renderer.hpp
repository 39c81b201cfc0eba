// Draws ImGui's triangles. ImGui's own backend reads back the GL state each frame to restore it later, and in WebGL
// each such read stalls the main thread until the last frame has been rendered.
#pragma once

#include <imgui.h>

#include <functional>

#include "render/gl.hpp"

namespace lightning::page {

inline ImTextureID toTextureId(GLuint texture) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui carries a texture's name in a pointer
  return reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(texture));
}

/// Lives as long as one WebGL context.
class GuiRenderer {
 public:
  GuiRenderer();

  void uploadFonts(ImFontAtlas& atlas);
  /// Calls `inset`, which may change any state but the scissor, wherever a draw list has a callback.
  void draw(const ImDrawData& data, const std::function<void()>& inset) const;

 private:
  GLuint program_;
  GLuint vertices_ = 0;
  GLuint vertexBuffer_ = 0;
  GLuint indexBuffer_ = 0;
  GLuint fonts_ = 0;
};

}  // namespace lightning::page
