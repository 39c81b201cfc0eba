// The sheets that cover the page: the gallery, the lessons, the file menu and the help.
#include <algorithm>

#include "render/gui_renderer.hpp"
#include "render/palette.hpp"
#include "ui/page.hpp"

namespace lightning::page {
namespace {

constexpr int kThumbnailWidth = 288;
constexpr int kThumbnailHeight = 192;

View thumbnailView(const Document& document) {
  const Box box = document.bounds();
  const Complex extent = (box.high - box.low) * 1.14 + Complex(1, 1) * box.size() * (document.isBounded() ? 0 : 0.9);
  return {{box.centre()},
          std::max(extent.real() / kThumbnailWidth, extent.imag() / kThumbnailHeight),
          kThumbnailWidth,
          kThumbnailHeight};
}

void requestThumbnails(Page& page) {
  Json jobs = Json::array();
  for (const Preset& preset : page.library.presets) {
    Document document = preset.scene.work.document;
    document.tolerance = 1e-2;
    const View view = thumbnailView(document);
    jobs.push_back({{"problem", document.toJson()},
                    {"options", Json::object()},
                    {"view", pictureOptions(view, document, {.gradient = preset.scene.display.gradient})}});
    Thumbnail& thumbnail = page.thumbnails.emplace_back();
    for (const Figure& figure : document.loops) {
      for (int side = 0; side < count(figure.sides); ++side) thumbnail.outline.push_back(figure.trace(side, view));
    }
  }
  page.session.send({{"type", "thumbnails"}, {"jobs", jobs}});
}

Interaction card(Gui& gui, const std::string& label, ImVec2 size, const std::string& spoken) {
  const Interaction control = gui.interact(label, size, spoken);
  if (control.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  pen().AddRectFilled(control.box.Min, control.box.Max, control.hovered ? gui.theme().hover : gui.theme().well,
                      gui.px(9));
  return control;
}

void gallery(Page& page) {
  Gui& gui = page.gui;
  if (page.thumbnails.empty()) requestThumbnails(page);
  const int columns = std::max(2, static_cast<int>(availableWidth() / gui.px(176)));
  const float width = shareOfRow(columns);
  const ImVec2 picture = ImFloor(ImVec2(1, 1.0F * kThumbnailHeight / kThumbnailWidth) * (width - gui.px(12)));
  for (int k = 0, column = 0; k < count(page.library.presets); ++k) {
    const Preset& preset = page.library.presets[k];
    if (k == 0 || preset.group != page.library.presets[k - 1].group) {
      if (k > 0) ImGui::Dummy({1, gui.px(4)});
      heading(gui, preset.group);
      column = 0;
    }
    if (column++ % columns != 0) ImGui::SameLine();
    const Interaction control = card(gui, preset.title, {width, picture.y + gui.px(68)}, preset.note);
    const ImVec2 at = control.box.Min + ImVec2(gui.px(6), gui.px(6));
    Thumbnail& thumbnail = page.thumbnails[k];
    if (!thumbnail.pixels.empty()) {
      if (thumbnail.texture == 0)
        thumbnail.texture = newTexture(thumbnail.pixels.data(), kThumbnailWidth, kThumbnailHeight);
      pen().AddImageRounded(toTextureId(thumbnail.texture), at, at + picture, {0, 0}, {1, 1}, IM_COL32_WHITE,
                            gui.px(5));
    }
    for (const auto& line : thumbnail.outline) {
      for (const Complex p : line) pen().PathLineTo(at + toVector(p) * (picture.x / kThumbnailWidth));
      pen().PathStroke(gui.theme().text, 0, gui.scale());
    }
    const ImVec2 caption = at + ImVec2(gui.px(3), picture.y + gui.px(4));
    gui.text(caption, gui.shortened(preset.title, picture.x - gui.px(4), Face::Bold), gui.theme().text, Face::Bold);
    gui.wrapped(caption + ImVec2(0, gui.px(20)), picture.x - gui.px(4), preset.note, gui.theme().muted, Face::Small);
    if (control.activated) page.open(preset.scene);
  }
}

void lessons(Page& page) {
  Gui& gui = page.gui;
  int number = 0;
  for (const Lesson& lesson : page.library.lessons) {
    const float width = availableWidth() - gui.px(58);
    const float title = gui.wrapped({}, width, lesson.title, 0, Face::Bold);
    const float summary = gui.wrapped({}, width, lesson.summary, 0, Face::Small);
    const Interaction control =
        card(gui, lesson.title, {availableWidth(), title + summary + gui.px(24)}, lesson.summary);
    const ImVec2 at = control.box.Min + ImVec2(gui.px(48), gui.px(10));
    gui.text({control.box.Min.x + gui.px(24), control.box.GetCenter().y}, std::to_string(++number), gui.theme().accent,
             Face::Title, {0.5F, 0.5F});
    gui.wrapped(at, width, lesson.title, gui.theme().text, Face::Bold);
    gui.wrapped(at + ImVec2(0, title + gui.px(4)), width, lesson.summary, gui.theme().muted, Face::Small);
    if (!control.activated) continue;
    page.open(lesson.steps[0].scene);
    gui.say(lesson.steps[0].action + " " + lesson.steps[0].notice);
  }
}

void fileMenu(Page& page) {
  Gui& gui = page.gui;
  struct Item {
    const char* label;
    const char* icon;
    const char* action;
  };
  const auto group = [&](const char* title, const std::vector<Item>& items, bool enabled = true) {
    heading(gui, title);
    const float width = shareOfRow(2);
    for (int k = 0; k < count(items); ++k) {
      if (k % 2 == 1) ImGui::SameLine();
      if (!button(gui, items[k].label, {items[k].icon, Emphasis::Quiet, false, enabled, width})) continue;
      page.sheet = Sheet::None;
      page.request(items[k].action);
    }
  };
  group("Share", {{"Copy link", "link", "copyLink"}, {"Copy embed code", "code", "copyEmbed"}});
  group("Problem", {{"Open a file", "folder-open", "open"}, {"Save", "save", "save"}});
  note(gui,
       "Open, drop or paste a problem file, a table of coordinates, a MATLAB or Python list, SVG, WKT or GeoJSON.");
  group("Export",
        {{"PNG", "image", "png"},
         {"SVG", "spline", "svg"},
         {"CSV", "table", "csv"},
         {"Python", "file-code", "python"},
         {"MATLAB", "file-code", "matlab"}},
        page.session.isResultCurrent() && !page.session.fault());
  if (page.visiting) group("You are on a shared link", {{"Back to my work", "rotate-ccw", "home"}});
}

void help(Page& page) {
  Gui& gui = page.gui;
  paragraph(
      gui,
      "The colours show u, which satisfies Laplace's equation inside the shape and matches your formula on its "
      "boundary. "
      "It is the real part of a rational function, whose poles crowd toward the corners (Gopal and Trefethen, 2019).",
      gui.theme().text);
  const std::vector<std::pair<const char*, std::vector<std::pair<const char*, const char*>>>> tables = {
      {"Pointer",
       {{"Move a corner, a hole or the view", "drag"},
        {"Bend a side", "drag its middle"},
        {"Set a side's condition", "click it"},
        {"Add or delete a corner", "double-click"},
        {"Zoom", "wheel or pinch"}}},
      {"Keys",
       {{"Go to the next control", "Tab"},
        {"Select the next vertex or side", "N, Shift N"},
        {"Move it, bend it, or pan", "arrows"},
        {"Add or delete a vertex", "I, Delete"},
        {"Draw a shape, or pin a probe", "D, P"},
        {"Place a point, then finish", "Space, Enter"},
        {"Undo and redo", "Ctrl Z, Ctrl Y"},
        {"Zoom, and fit", "+, −, F"},
        {"Dive into a corner", "M"},
        {"Snap to grid", "G"},
        {"Cancel", "Esc"}}}};
  for (const auto& [title, rows] : tables) {
    divider(gui);
    heading(gui, title);
    for (const auto& [what, how] : rows) fact(gui, what, how);
  }
  divider(gui);
  heading(gui, "Formulas");
  note(gui,
       "Use x, y, z, r, theta, and t from 0 to 1 along each side; pi, e and i; and functions such as sin, exp, log, "
       "sqrt, abs, re, im, step, min and max.");
  if (button(gui, "Licence and notices", {.icon = "file-code", .width = availableWidth()})) page.request("notices");
}

}  // namespace

void addThumbnail(Page& page, int index, const Image& image) {
  const auto [low, high] = colourRange(image);
  std::vector<std::uint32_t> pixels(image.real.size());
  for (int i = 0; i < count(pixels); ++i) {
    double share = (image.base + image.real[i] - low) / (high - low);
    if (image.shading == Shading::Map) {
      const Complex w(image.real[i], image.imag[i]);
      share =
          1 - std::abs(w) + 0.15 * std::fmod(std::floor(5 * std::abs(w)) + std::floor(std::arg(w) * 6 / kPi) + 12, 2);
    }
    if (image.shading == Shading::Wave) {
      share = (dot({image.real[i], image.imag[i]}, std::polar(1.0, Player::kFirstPhase)) - low) / (high - low);
    }
    if (image.shading == Shading::Potential) share = (std::floor(14 * share) + 0.5) / 14;
    pixels[i] = std::isnan(image.real[i]) ? IM_COL32(128, 128, 140, 0) : colourAt(paletteFor(image.shading), share);
  }
  page.thumbnails.at(index).pixels = std::move(pixels);
}

void sheet(Page& page) {
  if (page.sheet == Sheet::None) return;
  struct Kind {
    const char* title;
    ImVec2 size;
    void (*draw)(Page&);
  };
  const std::array<Kind, 4> kinds = {{{"Gallery", {1160, 2000}, gallery},
                                      {"Lessons", {600, 590}, lessons},
                                      {"File", {440, page.visiting ? 450.0F : 384.0F}, fileMenu},
                                      {"Help", {520, 760}, help}}};
  const Kind& kind = kinds[static_cast<int>(page.sheet) - 1];
  Gui& gui = page.gui;
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(window);
  ImGui::Begin("sheet", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoScrollWithMouse);
  gui.beginModal();
  const float margin = gui.px(gui.isCompact() ? 16 : 56);
  const ImVec2 size =
      ImMin((kind.size + ImVec2(0, gui.isCompact() ? 60 : 0)) * gui.scale(), window - ImVec2(margin, margin));
  const ImRect box(ImFloor((window - size) / 2), ImFloor((window + size) / 2));
  pen().AddRectFilled({0, 0}, window, IM_COL32(8, 10, 18, 140));
  pen().AddRectFilled(box.Min, box.Max, gui.theme().panel, gui.px(14));
  gui.text(box.Min + ImVec2(gui.px(18), gui.px(28)), kind.title, gui.theme().text, Face::Title, {0, 0.5F});
  placeAt({box.Max.x - rowHeight(gui) - gui.px(12), box.Min.y + gui.px(11)});
  const bool outside = ImGui::IsMouseClicked(0) && !box.Contains(ImGui::GetMousePos());
  const bool close = button(gui, "Close", {"x", Emphasis::Flat, true}) || gui.takeKey("Escape") || outside;
  gui.beginScroll(kind.title, {box.Min + ImVec2(0, gui.px(50)), box.Max - ImVec2(gui.px(2), gui.px(8))}, gui.px(18));
  const float stride = ImGui::GetWindowHeight() / 2;
  if (gui.takeKey("ArrowDown") || gui.takeKey("PageDown")) ImGui::SetScrollY(ImGui::GetScrollY() + stride);
  if (gui.takeKey("ArrowUp") || gui.takeKey("PageUp")) ImGui::SetScrollY(ImGui::GetScrollY() - stride);
  kind.draw(page);
  ImGui::EndChild();
  ImGui::End();
  if (close) page.sheet = Sheet::None;
}

}  // namespace lightning::page
