#include "ui/gui.hpp"

#include <algorithm>

namespace lightning::page {

float Gui::scale() const {
  // Large type gives way on a screen too small for it.
  const ImVec2 window = ImGui::GetIO().DisplaySize / pixelRatio;
  if (lecture)
    return pixelRatio * std::clamp(std::floor(20 * std::min(window.x / 880, window.y / 520)) / 20, 1.0F, 2.0F);
  return pixelRatio * std::clamp(std::floor(20 * std::min(window.x / 900, window.y / 620)) / 20, 1.0F, theme().type);
}

void Gui::beginFrame() {
  if (key && key->key == "Tab" && !key->command) {
    // Past either end the key is left to the browser, so that the page is no trap.
    const auto here =
        std::find_if(controls_.begin(), controls_.end(), [this](const Control& c) { return c.id == focus_; });
    const int from =
        here != controls_.end() ? static_cast<int>(here - controls_.begin()) : (key->shift ? count(controls_) : -1);
    const int to = from + (key->shift ? -1 : 1);
    focus_ = to >= 0 && to < count(controls_) ? controls_[to].id : 0;
    focusMoved_ = showFocus_ = true;
    if (focus_ != 0) key.reset();
  }
  if (ImGui::IsMouseClicked(0)) showFocus_ = scrolling_ = sliding_ = false;
  controls_.clear();
  entry.seen = false;

  ImGuiStyle& style = ImGui::GetStyle();
  style.ItemSpacing = {px(6), px(8)};
  style.WindowPadding = {0, 0};
  style.WindowMinSize = {1, 1};
  style.WindowBorderSize = style.ChildBorderSize = 0;
  style.ScrollbarSize = px(10);
  style.ScrollbarRounding = px(5);
  style.Colors[ImGuiCol_ScrollbarBg] = style.Colors[ImGuiCol_ChildBg] = {};
  style.Colors[ImGuiCol_ScrollbarGrab] = ImGui::ColorConvertU32ToFloat4(theme().border);
  style.Colors[ImGuiCol_ScrollbarGrabHovered] = style.Colors[ImGuiCol_ScrollbarGrabActive] =
      ImGui::ColorConvertU32ToFloat4(theme().muted);
}

void Gui::endFrame() {
  focusMoved_ = false;
  if (std::none_of(controls_.begin(), controls_.end(), [this](const Control& c) { return c.id == focus_; })) focus_ = 0;
  if (entry.id != 0 && !entry.seen) {
    entry = {};
    send_({{"type", "endEntry"}});
  }
}

void Gui::beginModal() {
  controls_.clear();
  entry.seen = false;
}

Interaction Gui::interact(const std::string& label, ImVec2 size, const std::string& spoken) {
  ImGui::PushID(label.data(), label.data() + label.size());
  const bool clicked =
      ImGui::InvisibleButton("control", ImMax(size, {1, 1}), ImGuiButtonFlags_MouseButtonLeft) && !scrolling_;
  ImGui::PopID();
  Interaction result{{ImGui::GetItemRectMin(), ImGui::GetItemRectMax()},
                     ImGui::GetItemID(),
                     ImGui::IsItemHovered() && !touch,
                     ImGui::IsItemActive(),
                     clicked,
                     false};
  if (ImGui::IsItemActivated()) focus_ = result.id;
  result.focused = focus_ == result.id;
  ImRect visible = result.box;
  visible.ClipWithFull(ImGui::GetCurrentWindow()->ClipRect);
  controls_.push_back({label, visible, result.id});
  if (!result.focused) return result;

  if (focusMoved_) {
    say(spoken.empty() ? label : label + ", " + spoken);
    ImGui::ScrollToItem(ImGuiScrollFlags_KeepVisibleEdgeY);
  }
  if (showFocus_) {
    ImRect ring = result.box;
    ring.Expand(px(2));
    ring.ClipWithFull(ImGui::GetCurrentWindow()->ClipRect);
    ImGui::GetForegroundDrawList()->AddRect(ring.Min, ring.Max, theme().accent, px(8), 0, px(2));
  }
  if (label != "Canvas" && (takeKey("Enter") || takeKey(" "))) result.activated = true;
  return result;
}

bool Gui::takeKey(const char* name, bool command) {
  if (!key || key->key != name || key->command != command) return false;
  key.reset();
  return true;
}

Json Gui::toCss(const ImRect& box) const {
  return {{"x", box.Min.x / pixelRatio},
          {"y", box.Min.y / pixelRatio},
          {"width", box.GetWidth() / pixelRatio},
          {"height", box.GetHeight() / pixelRatio}};
}

void Gui::beginEntry(const Interaction& field, const std::string& label, const std::string& text) {
  entry = {field.id, label, std::nullopt, field.box, true};
  send_({{"type", "beginEntry"},
         {"label", label},
         {"text", text},
         {"box", toCss(field.box)},
         {"scale", scale() / pixelRatio}});
}

void Gui::keepEntry(const ImRect& box) {
  entry.seen = true;
  if (box.Min == entry.box.Min && box.Max == entry.box.Max) return;
  entry.box = box;
  send_({{"type", "moveEntry"}, {"box", toCss(box)}});
}

Json Gui::widget(const std::string& label) const {
  for (const Control& control : controls_) {
    if (control.label == label && control.visible.GetArea() > 0) return toCss(control.visible);
  }
  return nullptr;
}

ImVec2 Gui::measure(const std::string& text, Face face) const {
  return fonts[face]->CalcTextSizeA(fonts.sizeOf(face), FLT_MAX, 0, text.data(), text.data() + text.size());
}

void Gui::text(ImVec2 at, const std::string& text, ImU32 colour, Face face, ImVec2 align) const {
  pen().AddText(fonts[face], fonts.sizeOf(face), ImFloor(at - measure(text, face) * align + ImVec2(0.5F, 0.5F)), colour,
                text.data(), text.data() + text.size());
}

float Gui::wrapped(ImVec2 at, float width, const std::string& text, ImU32 colour, Face face) const {
  const float leading = std::round(1.18F * fonts.sizeOf(face));
  const char* end = text.data() + text.size();
  float height = 0;
  // Lines break at spaces only, so that numbers such as 0.15 stay whole.
  for (const char* start = text.data(); start < end; height += leading) {
    const char* stop = start;
    fonts[face]->CalcTextSizeA(fonts.sizeOf(face), std::max(width, px(30)), 0, start, end, &stop);
    stop = std::find(start, stop, '\n');
    const char* space = stop;
    while (stop < end && space > start && *space != ' ' && *space != '\n') --space;
    if (space > start) stop = space;
    if (colour != 0) this->text(at + ImVec2(0, height), {start, stop}, colour, face);
    const bool breaks = stop < end && *stop == '\n';
    for (start = std::min(std::max(stop + (breaks ? 1 : 0), start + 1), end); start < end && *start == ' ';) ++start;
  }
  return height - (height > 0 ? leading - fonts.sizeOf(face) : 0);
}

std::string Gui::shortened(std::string text, float width, Face face) const {
  std::replace(text.begin(), text.end(), '\n', ' ');
  if (measure(text, face).x <= width) return text;
  const char* start = text.data();
  const char* stop = start;
  fonts[face]->CalcTextSizeA(fonts.sizeOf(face), std::max(width - measure("…", face).x, 1.0F), 0, start,
                             start + text.size(), &stop);
  return std::string(start, stop) + "…";
}

void Gui::beginScroll(const char* id, const ImRect& box, float padding) {
  placeAt(box.Min);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {padding, px(12)});
  ImGui::BeginChild(id, ImMax(box.GetSize(), {1, 1}), ImGuiChildFlags_AlwaysUseWindowPadding);
  ImGui::PopStyleVar();
  const ImGuiIO& io = ImGui::GetIO();
  const bool hovered = ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem);
  if (!touch || !ImGui::IsMouseDown(0) || !box.Contains(io.MouseClickedPos[0]) || !(hovered || scrolling_)) return;
  const ImVec2 travel = io.MousePos - io.MouseClickedPos[0];
  sliding_ = sliding_ || (!scrolling_ && std::abs(travel.x) > px(8));
  scrolling_ = scrolling_ || (!sliding_ && std::abs(travel.y) > px(8));
  if (scrolling_) ImGui::SetScrollY(ImGui::GetScrollY() - io.MouseDelta.y);
}

}  // namespace lightning::page
