// Commands, the view and the passing of time.
#include "model/workspace.hpp"

#include <algorithm>

#include "model/loop_edits.hpp"
#include "model/magnifier.hpp"
#include "model/shape_edits.hpp"
#include "model/things.hpp"

namespace lightning::page {

void Workspace::apply(const Edits& edits) {
  for (const Edit& edit : edits.list()) apply(edit);
}

void Workspace::apply(const Edit& edit) {
  std::visit([this](const auto& each) { carryOut(each); }, edit);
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
    case Command::ReverseMotion:
      editor_.change([](Work& work) { negateData(work.document); });
      player_.wavesRun = true;
      return dye_.reverse();
    case Command::KeepSpectrum:
      session_.modes.kept =
          session_.modes.kept.empty() ? session_.result().spectrum.eigenvalues : std::vector<double>();
      return;
    case Command::MuteOrUnmute:
      session_.modes.muted = !session_.modes.muted;
      return send_({{"type", "sound"}, {"tones", Json::array()}});
    case Command::ShowResonance: return showResonance();
    case Command::LeaveLesson: return goBack(false);
    case Command::BackToOwnWork: return goBack(true);
    case Command::KeepAsOwnWork: return keepAsOwn();
    case Command::NewBlank: return carryOut(blankScene(physicsOf(document())));
    case Command::EndStory: return continueStory(Lesson::kMaxSteps);
  }
}

void Workspace::travel(bool back) {
  cancelGesture();
  editor_.commit();
  if (back && !editor_.canUndo() && canUndo()) return goBack(false);
  const Box before = document().bounds();
  back ? editor_.undo() : editor_.redo();
  const Box after = document().bounds();
  if (length(after.low - before.low) + length(after.high - before.high) > 0.5 * after.size()) camera_.fit(document());
}

/// About the vertex under the pixel if there is one, so that the wheel can follow a corner down.
void Workspace::carryOut(const Zoom& zoom) {
  if (isReshaping()) return;
  if (zoom.pan != 0.0) display_.surface ? camera_.turn(zoom.pan) : camera_.pan(zoom.pan);
  if (zoom.factor == 1) return;
  Complex pixel = zoom.pixel.value_or(layout().middle());
  if (const Handle selected = selection(); !zoom.pixel && selected.kind == &vertexItems()) {
    if (const Complex at = selected.kind->pixelOf(layout(), selected); camera_.view().shows(at)) pixel = at;
  }
  const Handle vertex = vertexItems().hit(layout(), pixel, 16).handle;
  camera_.zoom(zoom.factor, vertex ? LocalPoint{document().loops[vertex.loop].vertices[vertex.index]}
                                   : camera_.view().toPoint(pixel));
}

/// The corner that the view is on, or else the magnifier's.
Complex Workspace::microscopeTarget() const {
  const Complex anchor = camera_.view().centre.anchor;
  const auto& poles = session_.result().poles;
  const auto isOnView = [&](const ShownPole& pole) { return pole.cluster >= 0 && pole.at.anchor == anchor; };
  if (selection().kind != &vertexItems() && !camera_.isFitted() && std::any_of(poles.begin(), poles.end(), isOnView))
    return anchor;
  const auto lens = chooseLens(document(), session_.resultOfScene(), corner_, {100, 100});
  return lens ? lens->corner : document().bounds().centre();
}

void Workspace::carryOut(Magnify magnify) {
  if (magnify.decades <= 0) return camera_.fit(document());
  camera_.show({microscopeTarget()}, camera_.span() * std::pow(10.0, camera_.magnification() - magnify.decades));
}

/// The streamlines set the pace of the dye.
void Workspace::carryOut(DropDye drop) {
  dye_.drop(drop.point, std::min(24 * camera_.view().pixel, 0.9 * roomAt(document(), drop.point)));
  display_.fieldLines = player_.wavesRun = true;
}

void Workspace::carryOut(Strike strike) {
  if (session_.isSolving() || session_.fault() || !document().contains(strike.point)) return;
  const Json tones = session_.modes.strike(strike.point, session_.result().spectrum.eigenvalues);
  if (!session_.modes.muted) send_({{"type", "sound"}, {"tones", tones}});
}

void Workspace::showResonance() {
  editor_.change([this](Work& work) { sought_ = turnIntoDrum(work.document); });
  display_.update(physicsOf(document()).display);
}

void Workspace::findSoughtMode() {
  if (!sought_ || session_.isSolving()) return;
  const std::vector<double>& all = session_.result().spectrum.eigenvalues;
  const auto isNearer = [sought = *sought_](double a, double b) { return std::abs(a - sought) < std::abs(b - sought); };
  display_.mode = static_cast<int>(std::min_element(all.begin(), all.end(), isNearer) - all.begin());
  sought_.reset();
}

void Workspace::receive(const Json& message) {
  if (message.at("type") != "dye") return session_.receive(message);
  if (!dye_.receive(message)) return;
  player_.wavesRun = false;
  notice_ = {"The dye is back where it began. A slow flow has no momentum, so it can be run backward."};
}

bool Workspace::advance(double seconds) {
  if (!physicsOf(document()).viscous) dye_.clear();
  if (player_.isWaving(session_) && !session_.isSolving()) {
    if (const auto request = dye_.request(2 * seconds * session_.image().timeRate)) send_(*request);
  }
  const Complex corner = player_.show() == Show::Dive ? microscopeTarget() : 0;
  apply(player_.advance(seconds, session_, document().tolerance, camera_, corner));
  return session_.advance(seconds) || player_.isMoving(session_);
}

void Workspace::sync(bool settled) {
  if (settled && !gesture_ && player_.show() != Show::Sweep) editor_.commit();
  session_.profiled = profileFor(document(), selection());
  session_.sync(work(), camera_.view(), display_,
                chooseLens(document(), session_.resultOfScene(), corner_, magnifierSize_), isReshaping());
  findSoughtMode();
  if (settled) noticeProgress();
  if (!isReshaping()) reportScene();
}

}  // namespace lightning::page
