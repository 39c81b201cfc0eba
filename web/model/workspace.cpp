// Scenes, commands, the view and the passing of time.
#include "model/workspace.hpp"

#include <algorithm>

namespace lightning::page {

void Workspace::apply(const Edits& edits) {
  for (const Edit& edit : edits.list()) apply(edit);
}

void Workspace::apply(const Edit& edit) {
  std::visit([this](const auto& each) { carryOut(each); }, edit);
}

Scene Workspace::scene() const {
  Scene scene{work(), display_};
  if (!camera_.isFitted()) scene.framing = {camera_.view().centre, camera_.span()};
  scene.bookmark = bookmark_;
  return scene;
}

/// One step of undo.
void Workspace::carryOut(const Scene& scene) {
  cancelGesture();
  editor_.commit();
  editor_.replace(scene.work);
  editor_.commit();
  display_ = scene.display;
  bookmark_ = scene.bookmark;
  selection_ = {};
  notice_ = {};
  sheet_ = Sheet::None;
  sketch_.take(Tool::Move);
  player_.stop();
  session_.restart();
  camera_.fit(document());
  if (scene.framing) camera_.show(scene.framing->centre, scene.framing->span);
}

void Workspace::carryOut(Command command) {
  switch (command) {
    case Command::Undo: return travel(true);
    case Command::Redo: return travel(false);
    case Command::Fit: return camera_.fit(document());
    case Command::SelectNext: return selectNext(1);
    case Command::SelectPrevious: return selectNext(-1);
    case Command::DeleteSelection: return sketch_.tool() == Tool::Move ? deleteSelection() : sketch_.shorten();
    case Command::SplitSelection: return splitSelection();
    case Command::FinishDrawing: return apply(gesture_ ? Edits() : sketch_.finish(layout()));
    case Command::Release: return release();
    case Command::CancelGesture: return cancelGesture();
    case Command::StopPlaying: return player_.stop();
    case Command::PauseOrResumeWaves: player_.wavesRun = !player_.wavesRun; return;
    case Command::LeaveLesson: return bookmark_.reset();
  }
}

void Workspace::travel(bool back) {
  cancelGesture();
  const Box before = document().bounds();
  back ? editor_.undo() : editor_.redo();
  const Box after = document().bounds();
  if (length(after.low - before.low) + length(after.high - before.high) > 0.5 * after.size()) camera_.fit(document());
}

/// About the vertex under the pixel if there is one, so that the wheel can follow a corner down.
void Workspace::carryOut(const Zoom& zoom) {
  if (isReshaping()) return;
  if (zoom.pan != 0.0) camera_.pan(zoom.pan);
  if (zoom.factor == 1) return;
  Complex pixel = zoom.pixel.value_or(layout().middle());
  if (const Handle selected = selection(); !zoom.pixel && selected.kind == &vertexItems()) {
    if (const Complex at = selected.kind->pixelOf(layout(), selected); camera_.view().shows(at)) pixel = at;
  }
  const Handle vertex = vertexItems().hit(layout(), pixel, 16).handle;
  camera_.zoom(zoom.factor, vertex ? LocalPoint{document().loops[vertex.loop].vertices[vertex.index]}
                                   : camera_.view().toPoint(pixel));
}

/// The selected vertex, or the one that the view is on, or the one with the nearest poles.
Complex Workspace::microscopeTarget() const {
  if (const Handle selected = selection(); selected.kind == &vertexItems()) {
    return document().loops[selected.loop].vertices[selected.index];
  }
  const auto& poles = session_.result().poles;
  const auto depth = [this](const ShownPole& pole) {
    if (pole.cluster < 0) return kInfinity;
    return pole.at.anchor == camera_.view().centre.anchor && !camera_.isFitted() ? 0 : pole.distance;
  };
  const auto first =
      std::min_element(poles.begin(), poles.end(), [&](auto& a, auto& b) { return depth(a) < depth(b); });
  return first == poles.end() ? document().bounds().centre() : first->at.anchor;
}

void Workspace::carryOut(Magnify magnify) {
  if (magnify.decades <= 0) return camera_.fit(document());
  camera_.show({microscopeTarget()}, camera_.span() * std::pow(10.0, camera_.magnification() - magnify.decades));
}

bool Workspace::advance(double seconds) {
  const Complex corner = player_.show() == Show::Dive ? microscopeTarget() : 0;
  apply(player_.advance(seconds, session_, document().tolerance, camera_, corner));
  return session_.scale.advance(seconds) || player_.isMoving(session_);
}

void Workspace::sync(bool settled) {
  if (settled && !gesture_ && player_.show() != Show::Sweep) editor_.commit();
  session_.sync(work(), camera_.view(), display_, isReshaping());
  if (isReshaping()) return;
  if (std::string link = scene().toLink(); link != lastLink_) {
    lastLink_ = std::move(link);
    send_({{"type", "link"}, {"link", lastLink_}});
  }
}

}  // namespace lightning::page
