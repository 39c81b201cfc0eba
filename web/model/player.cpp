#include "model/player.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace lightning::page {
namespace {

constexpr double kBeat = 0.7;  // seconds that each step stays on screen
constexpr double kDecadesPerSecond = 1.4;
constexpr double kDiveDepth = 12;

}  // namespace

Edits Player::toggle(Show show, const Camera& camera) {
  show_ = show == show_ ? Show::None : show;
  waited_ = 0;
  Edits edits;
  if (show_ == Show::Steps) edits.add(ShowStage{0});
  if (show_ == Show::Sweep) edits.change([](Work& work) { work.document.tolerance = 1e-1; });
  if (show_ == Show::Dive && camera.magnification() > kDiveDepth - 0.1) edits.add(Magnify{0});
  return edits;
}

void Player::dive(double seconds, Camera& camera, Complex corner) {
  const double decades = std::min(kDecadesPerSecond * seconds, kDiveDepth - camera.magnification());
  camera.zoom(std::pow(10.0, decades), {corner});
  const Complex middle = Complex(camera.view().width, camera.view().height) / 2.0;
  camera.pan((middle - camera.view().toPixel({corner})) * std::min(1.0, 4 * seconds));
  if (camera.magnification() >= kDiveDepth - 1e-9) stop();
}

Edits Player::advance(double seconds, const Session& session, double tolerance, Camera& camera, Complex corner) {
  if (isWaving(session)) phase_ = std::fmod(phase_ + 3 * seconds, 2 * kPi);
  if (isWaving(session)) clock_ += seconds;
  if (session.fault() && show_ != Show::Dive) stop();
  if (show_ == Show::Dive) dive(seconds, camera, corner);
  if (!session.isSolving()) waited_ += seconds;

  Edits edits;
  if (show_ == Show::Steps && waited_ > kBeat && session.convergence().complete) {
    waited_ = 0;
    const bool more = session.stage >= 0 && session.stage + 1 < session.convergence().stages;
    edits.add(ShowStage{more ? session.stage + 1 : -1});
    if (!more) stop();
  }
  if (show_ == Show::Sweep && waited_ > kBeat) {
    waited_ = 0;
    if (tolerance < 2e-12 || !session.result().converged) {
      stop();
    } else {
      edits.change([tolerance](Work& work) { work.document.tolerance = roundTo(tolerance / 10, tolerance / 1000); });
    }
  }
  return edits;
}

}  // namespace lightning::page
