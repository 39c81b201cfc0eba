#include "model/player.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace lightning::page {
namespace {

constexpr double kBeat = 0.6;  // seconds that each step stays on screen
constexpr double kDecadesPerSecond = 1.4;
constexpr double kDiveDepth = 12;

}  // namespace

Complex microscopeTarget(const Session& session) {
  const Editor& editor = session.editor;
  const Handle selected = editor.selection();
  if (selected.kind == Handle::Kind::Vertex) return editor.document().loops[selected.loop].vertices[selected.index];
  const auto& poles = session.result().poles;
  const Complex anchor = editor.camera.view().centre.anchor;
  const auto urgency = [&](const ShownPole& pole) {
    if (pole.cluster < 0) return kInfinity;
    return pole.at.anchor == anchor && !editor.camera.isFitted() ? 0 : pole.distance;
  };
  const auto first =
      std::min_element(poles.begin(), poles.end(), [&](auto& a, auto& b) { return urgency(a) < urgency(b); });
  return first == poles.end() ? editor.document().bounds().centre() : first->at.anchor;
}

void setMagnification(Session& session, double decades) {
  Camera& camera = session.editor.camera;
  if (decades <= 0) return camera.fit(session.editor.document());
  camera.show({microscopeTarget(session)}, camera.span() * std::pow(10.0, camera.magnification() - decades));
}

void Player::toggle(Show show, Session& session) {
  show_ = show == show_ ? Show::None : show;
  waited_ = 0;
  if (show_ == Show::Steps) session.stage = 0;
  if (show_ == Show::Sweep) session.editor.work.document.tolerance = 1e-2;
  if (show_ == Show::Dive && session.editor.camera.magnification() > kDiveDepth - 0.1) setMagnification(session, 0);
  if (show == Show::Sweep && show_ == Show::None) session.editor.commit();
}

void Player::dive(double seconds, Session& session) {
  Camera& camera = session.editor.camera;
  const LocalPoint target{microscopeTarget(session)};
  const double decades = std::min(kDecadesPerSecond * seconds, kDiveDepth - camera.magnification());
  camera.zoom(std::pow(10.0, decades), target);
  const Complex middle = Complex(camera.view().width, camera.view().height) / 2.0;
  camera.pan((middle - camera.view().toPixel(target)) * std::min(1.0, 4 * seconds));
  if (camera.magnification() >= kDiveDepth - 1e-9) stop();
}

bool Player::advance(double seconds, Session& session) {
  const bool waving = wavesRun && session.image().shading == Shading::Wave && !session.fault();
  if (waving) phase_ = std::fmod(phase_ + 3 * seconds, 2 * kPi);
  if (session.fault() && show_ != Show::Dive) stop();
  if (show_ == Show::Dive) dive(seconds, session);
  if (!session.isSolving()) waited_ += seconds;

  if (show_ == Show::Steps && waited_ > kBeat && session.convergence().complete) {
    waited_ = 0;
    session.stage = session.stage >= 0 && session.stage + 1 < session.convergence().stages ? session.stage + 1 : -1;
    if (session.stage < 0) stop();
  }
  if (show_ == Show::Sweep && waited_ > kBeat) {
    waited_ = 0;
    double& tolerance = session.editor.work.document.tolerance;
    if (tolerance < 2e-12 || !session.result().converged) {
      toggle(Show::Sweep, session);
    } else {
      tolerance = roundTo(tolerance / 10, tolerance / 1000);
    }
  }
  return waving || show_ != Show::None;
}

}  // namespace lightning::page
