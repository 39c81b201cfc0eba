// What lies in the plane: the grid, field lines, the items and the poles.
#include <algorithm>

#include "ui/canvas_painter.hpp"

namespace lightning::page {
namespace {

void drawGrid(const Canvas& canvas, double step) {
  const View& view = canvas.view;
  const Complex corner = view.toPoint({0, view.height}).rounded();
  if (std::abs(corner) > 1e12 * step) return;
  const Complex first =
      view.toPixel({Complex(std::ceil(corner.real() / step), std::ceil(corner.imag() / step)) * step});
  const double spacing = step / view.pixel;
  const ImU32 colour = faded(canvas.gui.theme().muted, 0.2F);
  for (int k = 0; k * spacing < std::max(view.width, view.height); ++k) {
    const ImVec2 at = ImFloor(canvas.toWindow(first + Complex(k, -k) * spacing));
    pen().AddLine({at.x, canvas.box.Min.y}, {at.x, canvas.box.Max.y}, colour);
    pen().AddLine({canvas.box.Min.x, at.y}, {canvas.box.Max.x, at.y}, colour);
  }
}

void drawFieldLines(const Canvas& canvas, const Image& image) {
  if (image.view.pixel > 50 * canvas.view.pixel) return;
  for (const auto& pixels : image.fieldLines) {
    Line line;
    for (const Complex p : pixels) line.push_back(canvas.toWindow(image.view.toPoint(p)));
    stroke(line, faded(kInk, 0.22F), 2.6F * canvas.gui.scale());
    stroke(line, faded(kWhite, 0.9F), 1.1F * canvas.gui.scale());
  }
}

void drawSamples(const Canvas& canvas, const Result& result) {
  for (const Complex sample : result.samplePoints) {
    if (const ImVec2 at = canvas.toWindow(LocalPoint{sample}); canvas.isNear(at)) {
      pen().AddCircleFilled(at, 3 * canvas.gui.scale(), kInk, 8);
      pen().AddCircleFilled(at, 1.8F * canvas.gui.scale(), kWhite, 8);
    }
  }
}

void drawPoles(const Canvas& canvas, const std::vector<ShownPole>& poles) {
  ImVec2 last(-99, -99);
  for (const ShownPole& pole : poles) {
    const ImVec2 at = canvas.toWindow(pole.at);
    if (canvas.isNear(at) && ImLengthSqr(at - last) > 1) drawPole(canvas.gui, last = at, pole.kind);
  }
}

void drawTrouble(const Canvas& canvas, const Session& session) {
  const Gui& gui = canvas.gui;
  const Result& result = session.result();
  const bool fellShort = result.exists() && !result.converged && result.stage < 0 && !session.isSolving();
  const std::optional<Complex> point =
      session.fault() ? session.fault()->culprit.point : (fellShort ? std::optional(result.worst) : std::nullopt);
  if (!point || !canvas.isNear(canvas.toWindow(LocalPoint{*point}))) return;
  const ImVec2 at = canvas.toWindow(LocalPoint{*point});
  const ImU32 colour = session.fault() ? gui.theme().danger : gui.theme().warning;
  pen().AddCircle(at, gui.px(13), gui.theme().panel, 0, gui.px(5));
  pen().AddCircle(at, gui.px(13), colour, 0, gui.px(3));
  if (!session.fault()) CanvasPainter(canvas).tag(at + ImVec2(gui.px(4), -gui.px(4)), "largest error", colour);
}

void drawSketch(const Canvas& canvas, const std::vector<Complex>& points) {
  const Gui& gui = canvas.gui;
  Line line;
  for (const Complex point : points) line.push_back(canvas.toWindow(LocalPoint{point}));
  if (!gui.touch && canvas.box.Contains(ImGui::GetMousePos())) line.push_back(ImGui::GetMousePos());
  stroke(line, gui.theme().panel, gui.px(5));
  stroke(line, gui.theme().accent, gui.px(2));
  for (int k = 0; k < count(points); ++k)
    CanvasPainter(canvas).knob(canvas.view.toPixel({points[k]}), k == 0 ? 7 : 4, Highlight::None);
}

}  // namespace

void drawShape(const Canvas& canvas, const Workspace& workspace, Handle hovered, bool exporting) {
  const Session& session = workspace.session();
  const Layout layout = workspace.layout();
  if (layout.grid) drawGrid(canvas, layout.gridStep());
  if (workspace.sketch().tool() == Tool::Outline) {
    CanvasPainter faint(canvas, 0.2F);
    sideItems().draw(faint, layout, {});
  } else {
    if (!session.fault()) drawFieldLines(canvas, session.image());
    const Marks marks{.selected = exporting ? Handle() : workspace.selection(),
                      .hovered = exporting || !exists(layout.work, hovered) ? Handle() : hovered,
                      .faulty = session.fault() ? session.fault()->culprit.sides : std::vector<Place>(),
                      .labels = workspace.display().labels,
                      .valueAt = [&session](Complex point) { return session.valueAt(point); }};
    CanvasPainter painter(canvas);
    for (const ItemKind* kind : itemKinds()) kind->draw(painter, layout, marks);
    if (!session.fault()) drawSamples(canvas, session.result());
    if (!session.fault() && workspace.display().poles) drawPoles(canvas, session.result().poles);
    drawTrouble(canvas, session);
  }
  drawSketch(canvas, workspace.sketch().points());
}

}  // namespace lightning::page
