// What lies in the plane: the grid, field lines, sides, poles, handles and probes.
#include <algorithm>

#include "model/text.hpp"
#include "ui/page.hpp"

namespace lightning::page {
namespace {

using Kind = Handle::Kind;
using Line = std::vector<ImVec2>;

constexpr ImU32 kWhite = IM_COL32_WHITE;
constexpr ImU32 kInk = IM_COL32(20, 24, 36, 255);

float lengthOf(ImVec2 v) { return std::sqrt(ImLengthSqr(v)); }
void stroke(const Line& line, ImU32 colour, float width) {
  pen().AddPolyline(line.data(), count(line), colour, 0, width);
}

/// Calls mark(point, direction) at even spacing along a line.
template <class Mark>
void along(const Line& line, float spacing, Mark mark) {
  float next = spacing / 2;
  for (int k = 1; k < count(line); ++k) {
    const float span = lengthOf(line[k] - line[k - 1]);
    while (next < span) {
      mark(ImLerp(line[k - 1], line[k], next / span), (line[k] - line[k - 1]) / span);
      next += spacing;
    }
    next -= span;
  }
}

Line lineOf(const Page& page, const Figure& figure, int side) {
  Line line;
  for (const Complex p : figure.trace(side, page.session.editor.camera.view())) {
    if (line.empty() || ImLengthSqr(page.toWindow(p) - line.back()) > 0.01F) line.push_back(page.toWindow(p));
  }
  return line;
}

bool isVisible(const Page& page, ImVec2 at) {
  const float margin = page.gui.px(30);
  return ImRect(page.canvas.Min - ImVec2(margin, margin), page.canvas.Max + ImVec2(margin, margin)).Contains(at);
}

void drawGrid(Page& page) {
  const View& view = page.editor().camera.view();
  const double step = page.editor().gridStep();
  const Complex corner = view.toPoint({0, view.height}).rounded();
  if (std::abs(corner) > 1e12 * step) return;
  const Complex first =
      view.toPixel({Complex(std::ceil(corner.real() / step), std::ceil(corner.imag() / step)) * step});
  const double spacing = step / view.pixel;
  const ImU32 colour = faded(page.gui.theme().muted, 0.2F);
  for (int k = 0; k * spacing < std::max(view.width, view.height); ++k) {
    const ImVec2 at = ImFloor(page.toWindow(first + Complex(k, -k) * spacing));
    pen().AddLine({at.x, page.canvas.Min.y}, {at.x, page.canvas.Max.y}, colour);
    pen().AddLine({page.canvas.Min.x, at.y}, {page.canvas.Max.x, at.y}, colour);
  }
}

void drawFieldLines(const Page& page) {
  const Image& image = page.session.image();
  const View& view = page.session.editor.camera.view();
  if (page.session.fault() || image.view.pixel > 50 * view.pixel) return;
  for (const auto& pixels : image.fieldLines) {
    Line line;
    for (const Complex p : pixels) line.push_back(page.toWindow(image.view.toPoint(p)));
    stroke(line, faded(kInk, 0.22F), 2.6F * page.gui.scale());
    stroke(line, faded(kWhite, 0.9F), 1.1F * page.gui.scale());
  }
}

void drawSides(Page& page) {
  const Theme& theme = page.gui.theme();
  const Document& document = page.document();
  const auto& fault = page.session.fault();
  for (int loop = 0; loop < count(document.loops); ++loop) {
    for (int side = 0; side < count(document.loops[loop].sides); ++side) {
      const auto is = [&](Handle handle) {
        const bool onSide = (handle.kind == Kind::Side || handle.kind == Kind::Midpoint) && handle.index == side;
        return !page.exporting && handle.loop == loop && (onSide || handle.kind == Kind::Loop);
      };
      const auto isThis = [&](Place place) { return place.loop == loop && place.index == side; };
      const bool guilty = fault && std::any_of(fault->culprit.sides.begin(), fault->culprit.sides.end(), isThis);
      const Line line = lineOf(page, document.loops[loop], side);
      if (guilty || is(page.editor().selection()) || is(page.hovered)) {
        stroke(line,
               faded(guilty ? theme.danger : theme.accent, guilty || is(page.editor().selection()) ? 0.55F : 0.3F),
               page.gui.px(9));
      }
      const float opacity = page.editor().tool() == Tool::Outline ? 0.2F : 1;
      strokeSide(page.gui, line, document.conditionAt({loop, side}).kind,
                 faded(guilty ? theme.danger : theme.text, opacity));
    }
  }
}

void drawPoles(Page& page) {
  const Result& result = page.session.result();
  for (const Complex sample : result.samplePoints) {
    if (const ImVec2 at = page.toWindow(LocalPoint{sample}); isVisible(page, at)) {
      pen().AddCircleFilled(at, 3 * page.gui.scale(), kInk, 8);
      pen().AddCircleFilled(at, 1.8F * page.gui.scale(), kWhite, 8);
    }
  }
  if (!page.editor().display.poles) return;
  ImVec2 last(-99, -99);
  for (const ShownPole& pole : result.poles) {
    const ImVec2 at = page.toWindow(pole.at);
    if (isVisible(page, at) && ImLengthSqr(at - last) > 1) drawPole(page.gui, last = at, pole.kind);
  }
}

void tag(const Page& page, ImVec2 at, const std::string& text, ImU32 colour) {
  const Gui& gui = page.gui;
  const ImVec2 size = gui.measure(text, Face::Small) + ImVec2(gui.px(12), gui.px(7));
  ImVec2 corner = at + ImVec2(gui.px(11), -size.y - gui.px(4));
  if (corner.x + size.x > page.canvas.Max.x)
    corner.x = std::max(at.x - gui.px(11) - size.x, page.canvas.Min.x + gui.px(2));
  corner = ImFloor({corner.x, std::max(corner.y, page.canvas.Min.y + gui.px(2))});
  pen().AddRectFilled(corner, corner + size, faded(gui.theme().panel, 0.94F), gui.px(5));
  pen().AddRect(corner, corner + size, gui.theme().border, gui.px(5));
  gui.text(corner + size / 2, text, colour, Face::Small, {0.5F, 0.5F});
}

void knob(Page& page, Handle handle, ImVec2 at, float radius) {
  const bool chosen = !page.exporting && page.editor().selection() == handle;
  const bool lit = chosen || (!page.exporting && page.hovered == handle);
  radius *= page.gui.scale() * (lit ? 1.3F : 1);
  if (lit) pen().AddCircleFilled(at, radius + page.gui.px(6), faded(page.gui.theme().accent, 0.3F));
  pen().AddCircleFilled(at, radius + 1.6F * page.gui.scale(), kInk);
  pen().AddCircleFilled(at, radius, chosen ? page.gui.theme().accent : kWhite);
}

/// On the domain's side of a vertex, since the poles are on the other.
void numberVertex(const Page& page, const Figure& figure, int index, ImVec2 at, double handedness) {
  const int sides = count(figure.sides);
  const Complex arriving =
      unit(figure.curve(figure.role == LoopRole::Slit ? std::max(index - 1, 0) : (index + sides - 1) % sides)
               .velocity(0.99));
  const Complex leaving = unit(figure.curve(std::min(index, sides - 1)).velocity(0.01));
  const Complex inward =
      std::conj(length(arriving + leaving) < 0.05 ? arriving : handedness * kI * unit(arriving + leaving));
  if (!isFinite(inward)) return;
  const ImVec2 centre = at + toVector(inward) * page.gui.px(19);
  pen().AddCircleFilled(centre, page.gui.px(9), faded(kInk, 0.5F));
  page.gui.text(centre, std::to_string(index), kWhite, Face::Small, {0.5F, 0.5F});
}

void drawVertices(Page& page) {
  const Document& document = page.document();
  int total = 0;
  for (const Figure& figure : document.loops) total += count(figure.vertices);
  for (int loop = 0; loop < count(document.loops); ++loop) {
    const Figure& figure = document.loops[loop];
    const double handedness = (figure.winding() > 0) == (loop == 0) ? 1 : -1;
    const bool numbered = page.editor().display.labels && !figure.isCircle() && total <= 24 &&
                          (loop == 0 || !document.isBounded() || page.editor().selection().loop == loop);
    for (int index = 0; index < count(figure.vertices); ++index) {
      const ImVec2 at = page.toWindow(LocalPoint{figure.vertices[index]});
      if (!isVisible(page, at) || (figure.isCircle() && loop == 0 && page.hovered != Handle{Kind::Vertex})) continue;
      if (numbered) numberVertex(page, figure, index, at, handedness);
      knob(page, {Kind::Vertex, loop, index}, at, total > 40 ? 2.5F : 4.5F);
    }
  }
  for (const Handle side : {page.hovered, page.editor().selection()}) {
    if ((side.kind != Kind::Side && side.kind != Kind::Midpoint) || document.loops[side.loop].isCircle() ||
        page.exporting)
      continue;
    const ImVec2 at = page.toWindow(page.editor().pixelOf(side));
    const float size = page.gui.px(side.kind == Kind::Midpoint ? 6 : 5);
    pen().AddRectFilled(at - ImVec2(size, size), at + ImVec2(size, size), kWhite, page.gui.px(2));
    pen().AddRect(at - ImVec2(size, size), at + ImVec2(size, size), page.gui.theme().accent, page.gui.px(2), 0,
                  page.gui.px(2));
  }
}

void drawMarkers(Page& page) {
  const Gui& gui = page.gui;
  const Document& document = page.document();
  if (const ImVec2 at = page.toWindow(LocalPoint{document.marker}); document.hasMarker() && isVisible(page, at)) {
    knob(page, {Kind::Marker}, at, 7);
    pen().AddCircleFilled(at, gui.px(3), kInk);
  }
  if (document.equation == Equation::Waves && document.excitation == Excitation::PlaneWave) {
    const ImVec2 at = page.toWindow(page.editor().pixelOf({Kind::Direction}));
    knob(page, {Kind::Direction}, at, 13);
    const auto arm = [&](double turn) { return toVector(std::polar(1.0, -document.angle - turn)) * gui.px(8); };
    stroke({at - arm(0), at + arm(0)}, kInk, gui.px(2));
    stroke({at + arm(0) + arm(2.4), at + arm(0), at + arm(0) + arm(-2.4)}, kInk, gui.px(2));
  }
  for (int k = 0; k < count(page.editor().work.probes); ++k) {
    const Complex probe = page.editor().work.probes[k];
    const ImVec2 at = page.toWindow(LocalPoint{probe});
    if (!isVisible(page, at)) continue;
    knob(page, {Kind::Probe, 0, k}, at, 3);
    if (const std::string value = page.session.valueAt(probe); !value.empty()) tag(page, at, value, gui.theme().text);
  }
}

void drawTrouble(Page& page) {
  const Session& session = page.session;
  const Result& result = session.result();
  const bool fellShort = result.exists() && !result.converged && result.stage < 0 && !session.isSolving();
  const std::optional<Complex> point =
      session.fault() ? session.fault()->culprit.point : (fellShort ? std::optional(result.worst) : std::nullopt);
  if (!point || !isVisible(page, page.toWindow(LocalPoint{*point}))) return;
  const ImVec2 at = page.toWindow(LocalPoint{*point});
  const ImU32 colour = session.fault() ? page.gui.theme().danger : page.gui.theme().warning;
  pen().AddCircle(at, page.gui.px(13), page.gui.theme().panel, 0, page.gui.px(5));
  pen().AddCircle(at, page.gui.px(13), colour, 0, page.gui.px(3));
  if (!session.fault()) tag(page, at + ImVec2(page.gui.px(4), -page.gui.px(4)), "largest error", colour);
}

void drawDraft(Page& page) {
  Line line;
  for (const Complex point : page.editor().draft()) line.push_back(page.toWindow(LocalPoint{point}));
  const Line placed = line;
  if (!page.gui.touch && page.canvas.Contains(ImGui::GetMousePos())) line.push_back(ImGui::GetMousePos());
  stroke(line, page.gui.theme().panel, page.gui.px(5));
  stroke(line, page.gui.theme().accent, page.gui.px(2));
  for (int k = 0; k < count(placed); ++k) knob(page, {Kind::Vertex, -1, k}, placed[k], k == 0 ? 7 : 4);
}

}  // namespace

void drawPole(const Gui& gui, ImVec2 at, ShownPole::Kind kind, float size) {
  const Theme& theme = gui.theme();
  size *= gui.scale();
  if (kind == ShownPole::Kind::Corner) pen().AddCircleFilled(at, 3 * size, theme.pole, 12);
  if (kind == ShownPole::Kind::Root) pen().AddNgonFilled(at, 4 * size, theme.rootPole, 4);
  if (kind == ShownPole::Kind::Side) pen().AddCircle(at, 2.8F * size, theme.sidePole, 12, 1.4F * size);
}

void strokeSide(const Gui& gui, const std::vector<ImVec2>& line, ConditionKind kind, ImU32 colour) {
  const float unit = gui.scale();
  if (kind == ConditionKind::Dirichlet) stroke(line, colour, 2 * unit);
  if (kind == ConditionKind::Floating) {
    stroke(line, colour, 5 * unit);
    stroke(line, gui.theme().canvas, 2 * unit);
  }
  if (kind == ConditionKind::Neumann) {
    stroke(line, colour, unit);
    along(line, 8 * unit, [&](ImVec2 at, ImVec2 way) {
      const ImVec2 slash = ImVec2(way.x - way.y, way.y + way.x) * 3.5F * unit;
      stroke({at - slash, at + slash}, colour, 1.2F * unit);
    });
  }
  if (kind == ConditionKind::Robin) {
    along(line, 13 * unit, [&](ImVec2 at, ImVec2 way) {
      stroke({at - way * 4 * unit, at + way * 4 * unit}, colour, 3.5F * unit);
    });
  }
  if (kind == ConditionKind::Interface)
    along(line, 6 * unit, [&](ImVec2 at, ImVec2 /*way*/) { pen().AddCircleFilled(at, 1.7F * unit, colour, 8); });
}

void drawShape(Page& page) {
  const bool redrawing = page.editor().tool() == Tool::Outline;
  if (page.editor().display.grid) drawGrid(page);
  if (!redrawing) drawFieldLines(page);
  drawSides(page);
  if (!redrawing) {
    if (!page.session.fault()) drawPoles(page);
    drawVertices(page);
    drawMarkers(page);
    drawTrouble(page);
  }
  drawDraft(page);
}

}  // namespace lightning::page
