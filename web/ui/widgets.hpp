// The page's controls. Each is placed at ImGui's cursor, and those that edit a value return whether it changed.
#pragma once

#include "items/form.hpp"
#include "ui/gui.hpp"

namespace lightning::page {

enum class Emphasis { Flat, Quiet, Strong, Floating };

struct ButtonStyle {
  std::string icon = {};
  Emphasis emphasis = Emphasis::Quiet;
  bool iconOnly = false;  ///< the label is then a tooltip
  bool enabled = true;
  float width = 0;           ///< 0 fits the content
  std::string caption = {};  ///< shown in place of the label
};

float rowHeight(const Gui& gui);
float availableWidth();

/// The width of each of several controls that share a row.
float shareOfRow(int controls);

float buttonWidth(const Gui& gui, const std::string& label, const ButtonStyle& style);
bool button(Gui& gui, const std::string& label, const ButtonStyle& style = {});
/// An icon over a small caption.
float tileHeight(const Gui& gui);
bool tile(Gui& gui, const std::string& label, const ButtonStyle& style);

/// A button with nothing on it yet.
Interaction card(Gui& gui, const std::string& label, ImVec2 size, const std::string& spoken);
bool toggle(Gui& gui, const std::string& label, bool& value);

/// One of several, side by side.
bool choice(Gui& gui, const std::vector<std::string>& labels, int& chosen);
bool choice(Gui& gui, const std::string& off, const std::string& on, bool& value);
/// The same in two rows, of which the first has `first` options.
bool choiceInRows(Gui& gui, const std::vector<std::string>& labels, int& chosen, int first);
bool tabs(Gui& gui, const std::vector<std::string>& labels, int& chosen);

bool slider(Gui& gui, const std::string& label, double& value, const SliderScale& scale, const std::string& shown);

/// A track with no caption, of the given width.
bool track(Gui& gui, const std::string& label, double& value, const SliderScale& scale, const std::string& shown,
           float width);

/// `prefix` stands to the left of the box. While it is being edited, a DOM input covers it.
bool textField(Gui& gui, const std::string& label, const std::string& prefix, std::string& text, float width = 0,
               bool invalid = false);

/// Lets a DOM input cover `box` while the control is being edited, and gives what has just been typed.
std::optional<std::string> editInPlace(Gui& gui, const Interaction& control, const ImRect& box,
                                       const std::string& label, const std::string& text);

/// Also says what is wrong with a formula that does not parse.
bool formulaField(Gui& gui, const std::string& label, const std::string& prefix, std::string& text);
bool numberField(Gui& gui, const std::string& label, const std::string& prefix, double& value, float width = 0);
bool pointFields(Gui& gui, const std::string& label, Complex& point);

void heading(Gui& gui, const std::string& text, const std::string& aside = "");
void paragraph(Gui& gui, const std::string& text, ImU32 colour, Face face = Face::Body);
void note(Gui& gui, const std::string& text);
void fact(Gui& gui, const std::string& name, const std::string& value);
void divider(Gui& gui);

/// Takes room at the cursor.
ImRect reserve(ImVec2 size);

/// The same controls, for code that does not know of ImGui.
class GuiForm final : public Form {
 public:
  explicit GuiForm(Gui& gui) : gui_(gui) {}

  bool button(const std::string& label, const std::string& icon) override {
    return page::button(gui_, label, {.icon = icon, .width = availableWidth()});
  }
  bool toggle(const std::string& label, bool& value) override { return page::toggle(gui_, label, value); }
  bool choice(const std::vector<std::string>& labels, int& chosen) override {
    return page::choice(gui_, labels, chosen);
  }
  bool slider(const std::string& label, double& value, const SliderScale& scale, const std::string& shown) override {
    return page::slider(gui_, label, value, scale, shown);
  }
  bool text(const std::string& label, const std::string& prefix, std::string& text) override {
    return textField(gui_, label, prefix, text);
  }
  bool formula(const std::string& label, const std::string& prefix, std::string& text) override {
    return formulaField(gui_, label, prefix, text);
  }
  bool number(const std::string& label, const std::string& prefix, double& value) override {
    return numberField(gui_, label, prefix, value);
  }
  bool point(const std::string& label, Complex& point) override { return pointFields(gui_, label, point); }
  void fact(const std::string& name, const std::string& value) override { page::fact(gui_, name, value); }
  void note(const std::string& text) override { page::note(gui_, text); }

 private:
  Gui& gui_;
};

}  // namespace lightning::page
