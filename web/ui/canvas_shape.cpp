// What lies in the plane: the grid, the items and the poles.
#include <algorithm>

#include "model/physics.hpp"
#include "model/things.hpp"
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

void drawSamples(const Canvas& canvas, const Result& result) {
  for (const Complex sample : result.samplePoints) {
    if (const ImVec2 at = canvas.toWindow(LocalPoint{sample}); canvas.isNear(at)) {
      pen().AddCircleFilled(at, 3 * canvas.gui.scale(), kInk, 8);
      pen().AddCircleFilled(at, 1.8F * canvas.gui.scale(), kWhite, 8);
    }
  }
}

void drawPoles(const Canvas& canvas, const Session& session, bool byKind) {
  const std::vector<ShownPole>& poles = session.motion().poles();
  // Thousands are drawn smaller, and one to each cell of a fine grid, or they would hide the outline.
  constexpr int kMany = 600;
  const auto isShown = [&](const ShownPole& pole) { return canvas.box.Contains(canvas.toWindow(pole.at)); };
  const bool many = count(poles) > kMany && std::count_if(poles.begin(), poles.end(), isShown) > kMany;
  const float cell = canvas.gui.px(4);
  const int columns = 1 + static_cast<int>(canvas.box.Max.x / cell);
  std::vector<bool> taken(many ? columns * (1 + static_cast<int>(canvas.box.Max.y / cell)) : 0);
  ImVec2 last(-99, -99);
  for (const ShownPole& pole : poles) {
    const ImVec2 at = canvas.toWindow(pole.at);
    if (!canvas.isNear(at) || ImLengthSqr(at - last) <= 1 || (many && !isShown(pole))) continue;
    if (many) {
      auto occupied = taken[static_cast<int>(at.y / cell) * columns + static_cast<int>(at.x / cell)];
      if (occupied) continue;
      occupied = true;
    }
    drawPole(canvas.gui, last = at, byKind && !many ? pole.kind : ShownPole::Kind::Corner, many ? 0.45F : 1);
  }
  if (session.image().subject == Subject::Term && session.pole && *session.pole < count(poles)) {
    pen().AddCircle(canvas.toWindow(poles[*session.pole].at), canvas.gui.px(8), canvas.gui.theme().pole, 0,
                    canvas.gui.px(2));
  }
}

void drawTrouble(const Canvas& canvas, const Session& session) {
  const Gui& gui = canvas.gui;
  const Result& result = session.result();
  // A drum that is stopped has not converged, though each of its modes has.
  const bool fellShort = result.exists() && !result.converged && result.stage < 0 && !session.isSolving() &&
                         !(result.error <= session.image().document.tolerance);
  const std::optional<Complex> point =
      session.fault() ? session.fault()->culprit.point : (fellShort ? std::optional(result.worst) : std::nullopt);
  if (!point || !canvas.isNear(canvas.toWindow(LocalPoint{*point}))) return;
  const ImVec2 at = canvas.toWindow(LocalPoint{*point});
  const ImU32 colour = session.fault() ? gui.theme().danger : gui.theme().warning;
  pen().AddCircle(at, gui.px(13), gui.theme().panel, 0, gui.px(5));
  pen().AddCircle(at, gui.px(13), colour, 0, gui.px(3));
  if (!session.fault()) CanvasPainter(canvas).tag(at + ImVec2(gui.px(4), gui.px(36)), "largest error", colour);
}

/// Rings the corner that the magnifier shows.
void drawLensMark(const Canvas& canvas, const Image& magnified) {
  if (magnified.real.empty() || !magnified.lens) return;
  const ImVec2 at = canvas.toWindow(LocalPoint{magnified.lens->corner});
  if (!canvas.isNear(at)) return;
  pen().AddCircle(at, canvas.gui.px(17), faded(canvas.gui.theme().panel, 0.8F), 0, canvas.gui.px(4));
  pen().AddCircle(at, canvas.gui.px(17), canvas.gui.theme().accent, 0, 1.6F * canvas.gui.scale());
}

/// Where the story or the lesson asks for something to be dragged.
void drawInvitation(const Canvas& canvas, const Workspace& workspace) {
  const Guide* guide = workspace.lesson() ? &*workspace.lesson() : workspace.story();
  if (guide == nullptr || guide->isDone() || guide->isPredicting() || !guide->step().pointer || workspace.gesture())
    return;
  if (!workspace.lesson() && workspace.chrome().lecture) return;
  if (!workspace.document().posesSameAs(guide->step().scene.work.document)) return;
  const Gui& gui = canvas.gui;
  const ImVec2 tip = canvas.toWindow(LocalPoint{*guide->step().pointer}) + ImVec2(-gui.px(14), gui.px(14));
  const ImVec2 size = gui.measure("Drag me", Face::Bold) + ImVec2(gui.px(18), gui.px(12));
  const ImRect box(tip + ImVec2(-size.x - gui.px(2), gui.px(2)), tip + ImVec2(-gui.px(2), size.y + gui.px(2)));
  pen().AddTriangleFilled(tip + ImVec2(gui.px(5), -gui.px(5)), box.GetTR() + ImVec2(0, gui.px(13)),
                          box.GetTR() - ImVec2(gui.px(13), 0), kWhite);
  pen().AddRectFilled(box.Min, box.Max, kWhite, gui.px(9));
  gui.text(box.GetCenter(), "Drag me", kInk, Face::Bold, {0.5F, 0.5F});
}

void drawSketch(const Canvas& canvas, const Workspace& workspace) {
  if (workspace.sketch().tool() == Tool::Move || isThing(workspace.sketch().tool())) return;
  const std::vector<Complex>& points = workspace.sketch().points();
  const Gui& gui = canvas.gui;
  Line line;
  for (const Complex point : points) line.push_back(canvas.toWindow(LocalPoint{point}));
  for (int k = 0; workspace.gesture() && k < count(workspace.gesture()->path()); ++k)
    line.push_back(canvas.toWindow(workspace.gesture()->path()[k]));
  if (!gui.touch && canvas.box.Contains(ImGui::GetMousePos())) line.push_back(ImGui::GetMousePos());
  stroke(line, gui.theme().panel, gui.px(5));
  stroke(line, gui.theme().accent, gui.px(2));
  for (int k = 0; k < count(points); ++k)
    CanvasPainter(canvas).knob(canvas.view.toPixel({points[k]}), k == 0 ? 7 : 4, Highlight::None);
}

/// The plots name vertices by number.
bool showsPlots(const Workspace& workspace) {
  if (!workspace.lesson()) return false;
  const auto& sections = workspace.lesson()->step().sections;
  return std::any_of(sections.begin(), sections.end(),
                     [](auto& name) { return name == "poles plot" || name == "boundary plot"; });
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
    if (!session.fault() && !session.scale.isFlat()) drawLines(canvas, session.image(), workspace.player().clock());
    drawDye(canvas, workspace.dye());
    const Marks marks{.selected = exporting ? Handle() : workspace.selection(),
                      .hovered = exporting || !exists(layout.work, hovered) ? Handle() : hovered,
                      .faulty = session.fault() ? session.fault()->culprit.sides : std::vector<Place>(),
                      .labels = workspace.display().labels &&
                                (workspace.chrome().unfolded || session.fault() || showsPlots(workspace)),
                      .valueAt = [&session](Complex point) { return session.valueAt(point); },
                      .result = session.fault() ? nullptr : &session.resultOfScene()};
    CanvasPainter painter(canvas);
    for (const ItemKind* kind : itemKinds()) {
      kind->draw(painter, layout, marks);
      if (kind == &sideItems() && !session.fault()) drawSurfaceCharge(canvas, session);
    }
    if (!session.fault()) drawSamples(canvas, session.result());
    if (!session.fault() && !exporting) drawLensMark(canvas, session.magnified());
    if (!exporting) drawInvitation(canvas, workspace);
    if (!session.fault() && workspace.display().poles) drawPoles(canvas, session, workspace.chrome().unfolded);
    drawTrouble(canvas, session);
  }
  drawSketch(canvas, workspace);
}

}  // namespace lightning::page
