// Draws ImGui's triangles. ImGui's own backend reads back the GL state each frame to restore it later, and in WebGL
// each such read stalls the main thread until the last frame has been rendered.
#pragma once

#include <imgui.h>

#include <functional>

#include "render/gl.hpp"

namespace lightning::page {

/// ImGui carries a texture's name in a pointer, or from version 1.91.4 in an integer.
template <class Id = ImTextureID>
Id toTextureId(GLuint texture) {
  if constexpr (std::is_pointer_v<Id>) {
    return reinterpret_cast<Id>(static_cast<std::uintptr_t>(texture));  // NOLINT(performance-no-int-to-ptr)
  } else {
    return texture;
  }
}

inline GLuint toTexture(const void* id) { return reinterpret_cast<std::uintptr_t>(id); }
inline GLuint toTexture(ImU64 id) { return static_cast<GLuint>(id); }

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
