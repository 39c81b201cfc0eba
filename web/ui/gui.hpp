// What every widget stands on: sizes, text, the keyboard focus, and the list of visible controls.
// ImGui works in device pixels here. Text is only ever drawn as text, never passed as a format string.
#pragma once

#include <imgui.h>
#include <imgui_internal.h>

#include <optional>

#include "model/session.hpp"
#include "ui/theme.hpp"

namespace lightning::page {

struct KeyPress {
  std::string key;  ///< as KeyboardEvent.key, with letters in lower case
  bool command = false;
  bool shift = false;
};

struct Interaction {
  ImRect box;
  ImGuiID id;
  bool hovered;
  bool held;
  bool activated;  ///< by a click, Enter or Space
  bool focused;
};

/// The text field that the host's DOM input is covering.
struct TextEntry {
  ImGuiID id = 0;
  std::string label = {};
  std::optional<std::string> typed = {};
  ImRect box = {};
  bool seen = false;
};

inline ImVec2 toVector(Complex z) { return {static_cast<float>(z.real()), static_cast<float>(z.imag())}; }
inline ImDrawList& pen() { return *ImGui::GetWindowDrawList(); }

/// Starts a new row of controls at a point of the window.
inline void placeAt(ImVec2 at) {
  ImGui::SetCursorScreenPos(at);
  ImGui::GetCurrentWindow()->DC.IsSameLine = false;
  ImGui::GetCurrentWindow()->DC.CurrLineSize = {};
}

class Gui {
 public:
  Gui(Fonts::Files files, Send send) : fonts(std::move(files)), send_(std::move(send)) {}

  Fonts fonts;
  Look look = Look::Light;
  bool lecture = false;
  float pixelRatio = 1;
  bool touch = false;           ///< the last pointer was a finger
  std::optional<KeyPress> key;  ///< this frame's, until something takes it
  TextEntry entry;

  const Theme& theme() const { return themeFor(look); }
  float scale() const;
  float px(float size) const { return std::round(size * scale()); }
  bool isCompact() const { return ImGui::GetIO().DisplaySize.x < px(700); }

  void beginFrame();
  void endFrame();

  /// Controls made after this hide all earlier ones from the keyboard.
  void beginModal();

  /// Places a control at ImGui's cursor. `spoken` follows its label when it gets the focus.
  Interaction interact(const std::string& label, ImVec2 size, const std::string& spoken = "");
  bool takeKey(const char* name, bool command = false);
  bool hasFocus() const { return focus_ != 0; }
  bool isKeyboardInUse() const { return showFocus_; }
  void focusOn(ImGuiID id) {
    focus_ = id;
    showFocus_ = true;
  }

  /// Tells a screen reader.
  void say(const std::string& text) const { send_({{"type", "say"}, {"text", text}}); }

  void beginEntry(const Interaction& field, const std::string& label, const std::string& text);
  void keepEntry(const ImRect& box);
  void judgeEntry(bool valid) const { send_({{"type", "judgeEntry"}, {"valid", valid}}); }

  /// In CSS pixels, as window.lightning.widget() gives it.
  Json widget(const std::string& label) const;

  ImVec2 measure(const std::string& text, Face face = Face::Body) const;

  /// `align` is the point of the text's box that goes at `at`, from (0, 0) to (1, 1).
  void text(ImVec2 at, const std::string& text, ImU32 colour, Face face = Face::Body, ImVec2 align = {0, 0}) const;

  /// Returns the height. Draws nothing if the colour is 0.
  float wrapped(ImVec2 at, float width, const std::string& text, ImU32 colour, Face face = Face::Body) const;
  std::string shortened(std::string text, float width, Face face = Face::Body) const;

  /// A child window that scrolls by wheel, by scrollbar and by finger. End it with ImGui::EndChild.
  void beginScroll(const char* id, const ImRect& box, float padding);

  /// Whether a finger has set off sideways, which moves a slider and does not scroll.
  bool isSliding() const { return sliding_; }

 private:
  struct Control {
    std::string label;
    ImRect visible;
    ImGuiID id;
  };

  Json toCss(const ImRect& box) const;

  Send send_;
  std::vector<Control> controls_;
  ImGuiID focus_ = 0;
  bool focusMoved_ = false;  ///< by the keyboard, since the last frame
  bool showFocus_ = false;
  bool scrolling_ = false;
  bool sliding_ = false;
};

}  // namespace lightning::page
