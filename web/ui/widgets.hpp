// The page's controls. Each is placed at ImGui's cursor, and those that edit a value return whether it changed.
#pragma once

#include "ui/gui.hpp"

namespace lightning::page {

enum class Emphasis { Flat, Quiet, Strong, Floating };

struct ButtonStyle {
  std::string icon = {};
  Emphasis emphasis = Emphasis::Quiet;
  bool iconOnly = false;  ///< the label is then a tooltip
  bool enabled = true;
  float width = 0;  ///< 0 fits the content
};

float rowHeight(const Gui& gui);
float availableWidth();

/// The width of each of several controls that share a row.
float shareOfRow(int controls);

float buttonWidth(const Gui& gui, const std::string& label, const ButtonStyle& style);
bool button(Gui& gui, const std::string& label, const ButtonStyle& style = {});
bool toggle(Gui& gui, const std::string& label, bool& value);

/// One of several, side by side.
bool choice(Gui& gui, const std::vector<std::string>& labels, int& chosen);
bool choice(Gui& gui, const std::string& off, const std::string& on, bool& value);
bool tabs(Gui& gui, const std::vector<std::string>& labels, int& chosen);

struct SliderScale {
  double low;
  double high;
  double step;
  double keyStep = 0;  ///< `step` if 0
  int ticks = 0;
};

bool slider(Gui& gui, const std::string& label, double& value, const SliderScale& scale, const std::string& shown);

/// A track with no caption, of the given width.
bool track(Gui& gui, const std::string& label, double& value, const SliderScale& scale, const std::string& shown,
           float width);

/// `prefix` stands to the left of the box. While it is being edited, a DOM input covers it.
bool textField(Gui& gui, const std::string& label, const std::string& prefix, std::string& text, float width = 0,
               bool invalid = false);

/// Also says what is wrong with a formula that does not parse.
bool formulaField(Gui& gui, const std::string& label, const std::string& prefix, std::string& text);
bool numberField(Gui& gui, const std::string& label, const std::string& prefix, double& value, float width = 0);
bool pointFields(Gui& gui, const std::string& label, Complex& point);

void heading(Gui& gui, const std::string& text, const std::string& aside = "");
void paragraph(Gui& gui, const std::string& text, ImU32 colour, Face face = Face::Body);
void note(Gui& gui, const std::string& text);
void fact(Gui& gui, const std::string& name, const std::string& value);
void divider(Gui& gui);

}  // namespace lightning::page
