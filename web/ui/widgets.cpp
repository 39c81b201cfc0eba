#include "ui/widgets.hpp"

#include <algorithm>
#include <utility>

#include "model/text.hpp"

namespace lightning::page {
namespace {

void pointAt(const Interaction& control, ImGuiMouseCursor cursor = ImGuiMouseCursor_Hand) {
  if (control.hovered) ImGui::SetMouseCursor(cursor);
}

void tooltip(const Gui& gui, const ImRect& owner, const std::string& text) {
  const ImVec2 size = gui.measure(text, Face::Small) + ImVec2(gui.px(14), gui.px(10));
  const float left = std::min(owner.GetCenter().x - size.x / 2, ImGui::GetIO().DisplaySize.x - size.x - gui.px(4));
  const ImVec2 at = ImFloor({std::max(left, gui.px(4)), owner.Max.y + gui.px(6)});
  ImDrawList& top = *ImGui::GetForegroundDrawList();
  top.AddRectFilled(at, at + size, gui.theme().text, gui.px(6));
  top.AddText(gui.fonts[Face::Small], gui.fonts.sizeOf(Face::Small), at + ImVec2(gui.px(7), gui.px(5)),
              gui.theme().panel, text.c_str());
}

/// Draws a button's ground, and returns its ink.
ImU32 drawGround(const Gui& gui, const Interaction& control, const ButtonStyle& style) {
  const Theme& theme = gui.theme();
  const bool lit = style.enabled && (control.hovered || control.held);
  const std::array<ImU32, 4> fills = {0, theme.well, theme.accent, theme.panel};
  const bool strong = style.emphasis == Emphasis::Strong;
  const ImU32 fill =
      lit ? (strong ? blended(theme.accent, theme.text, 0.18F) : theme.hover) : fills[static_cast<int>(style.emphasis)];
  pen().AddRectFilled(control.box.Min, control.box.Max, fill, gui.px(7));
  if (style.emphasis == Emphasis::Floating)
    pen().AddRect(control.box.Min, control.box.Max, theme.border, gui.px(7), 0, gui.px(1));
  if (style.enabled) pointAt(control);
  return faded(strong ? theme.onAccent : theme.text, style.enabled ? 1 : 0.35F);
}

/// Small type, if the labels would not fit otherwise.
Face faceFor(const Gui& gui, const std::vector<std::string>& labels) {
  float needed = 0;
  for (const std::string& label : labels) needed += gui.measure(label).x + gui.px(9);
  return needed > availableWidth() ? Face::Small : Face::Body;
}

/// Calls draw(control, label, isChosen) for each of a row of options, each as wide as its label needs.
template <class Draw>
bool options(Gui& gui, const std::vector<std::string>& labels, int& chosen, Draw draw) {
  const int before = chosen;
  float spare = availableWidth();
  const Face face = faceFor(gui, labels);
  for (const std::string& label : labels) spare -= gui.measure(label, face).x;
  for (int k = 0; k < count(labels); ++k) {
    if (k > 0) ImGui::SameLine(0, 0);
    const float width = k + 1 == count(labels)
                            ? availableWidth()
                            : std::floor(gui.measure(labels[k], face).x + spare / static_cast<float>(labels.size()));
    const Interaction control = gui.interact(labels[k], {width, rowHeight(gui)}, k == before ? "selected" : "option");
    pointAt(control);
    if (control.activated) chosen = k;
    draw(control, labels[k], k == before);
  }
  return chosen != before;
}

}  // namespace

ImRect reserve(ImVec2 size) {
  ImGui::Dummy(size);
  return {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
}

float rowHeight(const Gui& gui) { return gui.px(gui.isCompact() ? 38 : 32); }
float availableWidth() { return ImGui::GetContentRegionAvail().x; }

float shareOfRow(int controls) {
  const auto number = static_cast<float>(controls);
  return std::floor((availableWidth() - (number - 1) * ImGui::GetStyle().ItemSpacing.x) / number);
}

float buttonWidth(const Gui& gui, const std::string& label, const ButtonStyle& style) {
  if (style.width > 0) return style.width;
  return style.iconOnly
             ? rowHeight(gui)
             : gui.measure(style.caption.empty() ? label : style.caption).x + gui.px(style.icon.empty() ? 24 : 46);
}

bool button(Gui& gui, const std::string& label, const ButtonStyle& style) {
  const Interaction control =
      gui.interact(label, {buttonWidth(gui, label, style), rowHeight(gui)}, style.enabled ? "button" : "unavailable");
  const ImU32 ink = drawGround(gui, control, style);
  const float iconWidth = style.icon.empty() ? 0 : gui.px(style.iconOnly ? 16 : 22);
  const std::string shown = style.iconOnly ? ""
                                           : gui.shortened(style.caption.empty() ? label : style.caption,
                                                           control.box.GetWidth() - iconWidth - gui.px(8));
  const ImVec2 start = control.box.GetCenter() - ImVec2((iconWidth + gui.measure(shown).x) / 2, 0);
  gui.text(start, gui.fonts.icon(style.icon), ink, Face::Body, {0, 0.5F});
  gui.text(start + ImVec2(iconWidth, 0), shown, ink, Face::Body, {0, 0.5F});
  if (style.iconOnly && control.hovered) tooltip(gui, control.box, label);
  return control.activated && style.enabled;
}

float tileHeight(const Gui& gui) { return gui.px(44); }

bool tile(Gui& gui, const std::string& label, const ButtonStyle& style) {
  const char* state = style.emphasis == Emphasis::Strong ? "on" : "button";
  const Interaction control =
      gui.interact(label, {style.width, tileHeight(gui)}, style.enabled ? state : "unavailable");
  const ImU32 ink = drawGround(gui, control, style);
  const float middle = control.box.GetCenter().x;
  gui.text({middle, control.box.Min.y + gui.px(15)}, gui.fonts.icon(style.icon), ink, Face::Body, {0.5F, 0.5F});
  gui.text({middle, control.box.Max.y - gui.px(4)}, style.caption.empty() ? label : style.caption, ink, Face::Tiny,
           {0.5F, 1});
  return control.activated && style.enabled;
}

Interaction card(Gui& gui, const std::string& label, ImVec2 size, const std::string& spoken) {
  const Interaction control = gui.interact(label, size, spoken);
  pointAt(control);
  pen().AddRectFilled(control.box.Min, control.box.Max, control.hovered ? gui.theme().hover : gui.theme().well,
                      gui.px(9));
  return control;
}

bool toggle(Gui& gui, const std::string& label, bool& value) {
  const Theme& theme = gui.theme();
  const Interaction control = gui.interact(label, {availableWidth(), rowHeight(gui) - gui.px(8)}, value ? "on" : "off");
  pointAt(control);
  if (control.activated) gui.say(label + ((value = !value) ? " on" : " off"));
  const float middle = control.box.GetCenter().y;
  const float radius = gui.px(10);
  const ImVec2 right(control.box.Max.x - radius, middle);
  const ImVec2 left = right - ImVec2(gui.px(14), 0);
  gui.text({control.box.Min.x, middle}, gui.shortened(label, left.x - radius - control.box.Min.x), theme.text,
           Face::Body, {0, 0.5F});
  pen().AddRectFilled(left - ImVec2(radius, radius), right + ImVec2(radius, radius),
                      value ? theme.accent : faded(theme.muted, 0.45F), radius);
  pen().AddCircleFilled(value ? right : left, radius - gui.px(2), theme.panel);
  return control.activated;
}

bool choice(Gui& gui, const std::vector<std::string>& labels, int& chosen) {
  const Theme& theme = gui.theme();
  const Face face = faceFor(gui, labels);
  const ImVec2 start = ImGui::GetCursorScreenPos();
  pen().AddRectFilled(start, start + ImVec2(availableWidth(), rowHeight(gui)), theme.well, gui.px(7));
  return options(gui, labels, chosen, [&](const Interaction& control, const std::string& label, bool isChosen) {
    if (isChosen || control.hovered)
      pen().AddRectFilled(control.box.Min, control.box.Max, isChosen ? theme.accent : theme.hover, gui.px(7));
    gui.text(control.box.GetCenter(), label, isChosen ? theme.onAccent : theme.text, face, {0.5F, 0.5F});
  });
}

bool choice(Gui& gui, const std::string& off, const std::string& on, bool& value) {
  int chosen = value ? 1 : 0;
  const bool changed = choice(gui, {off, on}, chosen);
  value = chosen == 1;
  return changed;
}

bool choiceInRows(Gui& gui, const std::vector<std::string>& labels, int& chosen, int first) {
  if (count(labels) <= first) return choice(gui, labels, chosen);
  const bool changed = choice(gui, {labels.begin(), labels.begin() + first}, chosen);
  placeAt(ImGui::GetCursorScreenPos() - ImVec2(0, gui.px(6)));
  int later = chosen - first;
  if (!choice(gui, {labels.begin() + first, labels.end()}, later)) return changed;
  chosen = first + later;
  return true;
}

bool tabs(Gui& gui, const std::vector<std::string>& labels, int& chosen) {
  const Theme& theme = gui.theme();
  const Face face = faceFor(gui, labels);
  return options(gui, labels, chosen, [&](const Interaction& control, const std::string& label, bool isChosen) {
    const ImRect& box = control.box;
    pen().AddRectFilled({box.Min.x, box.Max.y - gui.px(isChosen ? 2 : 1)}, box.Max,
                        isChosen ? theme.accent : theme.border);
    gui.text(box.GetCenter(), label, isChosen ? theme.accent : (control.hovered ? theme.text : theme.muted), face,
             {0.5F, 0.55F});
  });
}

bool track(Gui& gui, const std::string& label, double& value, const SliderScale& scale, const std::string& shown,
           float width) {
  const Theme& theme = gui.theme();
  const Interaction control = gui.interact(label, {width, rowHeight(gui) - gui.px(8)}, shown + ", slider");
  pointAt(control);
  const float radius = gui.px(9);
  const float left = control.box.Min.x + radius;
  const float span = std::max(control.box.GetWidth() - 2 * radius, 1.0F);
  const ImGuiIO& io = ImGui::GetIO();
  // A finger may be starting to scroll the panel, so it moves the slider only by a tap or a sideways drag.
  const bool tapped = control.activated && ImGui::IsMouseReleased(0);
  const bool pointed = tapped || (control.held && (!gui.touch || gui.isSliding()));
  double wanted = pointed ? scale.low + (scale.high - scale.low) * (io.MousePos.x - left) / span : kNaN;
  if (control.focused) {
    const double step = scale.keyStep > 0 ? scale.keyStep : scale.step;
    if (gui.takeKey("ArrowRight") || gui.takeKey("ArrowUp")) wanted = value + step;
    if (gui.takeKey("ArrowLeft") || gui.takeKey("ArrowDown")) wanted = value - step;
    if (gui.takeKey("Home")) wanted = scale.low;
    if (gui.takeKey("End")) wanted = scale.high;
  }
  const double before = value;
  if (!std::isnan(wanted)) value = std::clamp(roundTo(wanted, scale.step), scale.low, scale.high);

  const double share =
      scale.high > scale.low ? std::clamp((value - scale.low) / (scale.high - scale.low), 0.0, 1.0) : 1;
  const ImVec2 knob(left + span * static_cast<float>(share), control.box.GetCenter().y);
  const float half = gui.px(2.5F);
  pen().AddRectFilled({left - half, knob.y - half}, {left + span + half, knob.y + half}, theme.hover, half);
  pen().AddRectFilled({left - half, knob.y - half}, {knob.x, knob.y + half}, theme.accent, half);
  for (int k = 1; k < scale.ticks; ++k) {
    const float x = left + span * static_cast<float>(k) / static_cast<float>(scale.ticks);
    pen().AddCircleFilled({x, knob.y}, gui.scale() * 1.2F, x < knob.x ? theme.panel : theme.muted);
  }
  pen().AddCircleFilled(knob, radius, theme.accent);
  pen().AddCircleFilled(knob, radius - gui.px(control.hovered || control.held ? 5 : 3), theme.panel);
  return value != before;
}

bool slider(Gui& gui, const std::string& label, double& value, const SliderScale& scale, const std::string& shown) {
  const ImRect caption = reserve({availableWidth(), gui.px(12)});
  gui.text(caption.Min, label, gui.theme().text, Face::Bold);
  gui.text({caption.Max.x, caption.Min.y}, shown, gui.theme().accent, Face::Bold, {1, 0});
  return track(gui, label, value, scale, shown, availableWidth());
}

std::optional<std::string> editInPlace(Gui& gui, const Interaction& control, const ImRect& box,
                                       const std::string& label, const std::string& text) {
  pointAt(control, ImGuiMouseCursor_TextInput);
  Interaction field = control;
  field.box = box;
  if (control.activated) gui.beginEntry(field, label, text);
  if (gui.entry.id != control.id) return std::nullopt;
  gui.keepEntry(box);
  return std::exchange(gui.entry.typed, std::nullopt);
}

bool textField(Gui& gui, const std::string& label, const std::string& prefix, std::string& text, float width,
               bool invalid) {
  const Theme& theme = gui.theme();
  if (width == 0) width = availableWidth();
  if (!prefix.empty()) {
    const ImRect box = reserve({gui.measure(prefix).x + gui.px(8), rowHeight(gui)});
    gui.text({box.Min.x, box.GetCenter().y}, prefix, theme.muted, Face::Body, {0, 0.5F});
    width -= box.GetWidth();
    ImGui::SameLine(0, 0);
  }
  const Interaction control = gui.interact(label, {width, rowHeight(gui)}, text + ", press Enter to edit");
  const auto typed = editInPlace(gui, control, control.box, label, text);
  const bool changed = typed.has_value();
  text = typed.value_or(text);

  pen().AddRectFilled(control.box.Min, control.box.Max, theme.well, gui.px(7));
  pen().AddRect(control.box.Min, control.box.Max,
                invalid ? theme.danger : (control.hovered ? theme.muted : theme.border), gui.px(7), 0, gui.px(1));
  gui.text({control.box.Min.x + gui.px(9), control.box.GetCenter().y}, gui.shortened(text, width - gui.px(16)),
           theme.text, Face::Body, {0, 0.5F});
  return changed;
}

bool formulaField(Gui& gui, const std::string& label, const std::string& prefix, std::string& text) {
  std::string fault;
  try {
    Formula::parse(text);
  } catch (const InputError& error) {
    fault = capitalised(error.what());
  }
  const bool changed = textField(gui, label, prefix, text, 0, !fault.empty());
  if (!fault.empty()) paragraph(gui, fault, gui.theme().danger, Face::Small);
  return changed;
}

bool numberField(Gui& gui, const std::string& label, const std::string& prefix, double& value, float width) {
  std::string text = exactNumber(value);
  if (!textField(gui, label, prefix, text, width)) return false;
  const std::optional<double> typed = readNumber(text);
  gui.judgeEntry(typed.has_value());
  value = typed.value_or(value);
  return typed.has_value();
}

bool pointFields(Gui& gui, const std::string& label, Complex& point) {
  double x = point.real();
  double y = point.imag();
  const float width = shareOfRow(2);
  bool changed = numberField(gui, label + " x", "x", x, width);
  ImGui::SameLine();
  changed = numberField(gui, label + " y", " y", y, width) || changed;
  point = {x, y};
  return changed;
}

void heading(Gui& gui, const std::string& text, const std::string& aside) {
  const ImRect box = reserve({availableWidth(), gui.px(15)});
  const std::string title = gui.shortened(text, box.GetWidth(), Face::Bold);
  gui.text(box.Min, title, gui.theme().text, Face::Bold);
  if (gui.measure(title, Face::Bold).x + gui.measure(aside, Face::Small).x + gui.px(8) > box.GetWidth()) return;
  gui.text({box.Max.x, box.Min.y + gui.px(2)}, aside, gui.theme().muted, Face::Small, {1, 0});
}

void paragraph(Gui& gui, const std::string& text, ImU32 colour, Face face) {
  reserve({availableWidth(), gui.wrapped(ImGui::GetCursorScreenPos(), availableWidth(), text, colour, face)});
}

void note(Gui& gui, const std::string& text) { paragraph(gui, text, gui.theme().muted, Face::Small); }

void fact(Gui& gui, const std::string& name, const std::string& value) {
  const ImRect box = reserve({availableWidth(), gui.px(16)});
  // A column of values needs no equals signs.
  const std::string shown = gui.shortened(value.substr(value.rfind("= ", 0) == 0 ? 2 : 0), 0.75F * box.GetWidth());
  gui.text(box.Min, gui.shortened(name, box.GetWidth() - gui.measure(shown).x - gui.px(8)), gui.theme().muted);
  gui.text({box.Max.x, box.Min.y}, shown, gui.theme().text, Face::Body, {1, 0});
}

void divider(Gui& gui) {
  const ImRect box = reserve({availableWidth(), gui.px(5)});
  pen().AddRectFilled({box.Min.x, box.Min.y + gui.px(2)}, {box.Max.x, box.Min.y + gui.px(2) + gui.px(1)},
                      gui.theme().border);
}

}  // namespace lightning::page
