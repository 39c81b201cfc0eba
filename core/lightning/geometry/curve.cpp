#include "lightning/geometry/curve.hpp"

#include <algorithm>

namespace lightning {
namespace {

double sinc(double x) { return x == 0 ? 1 : std::sin(x) / x; }

constexpr double kFlatTurn = 0.07;

}  // namespace

Curve Curve::arc(Complex from, Complex to, double turn) {
  Curve curve;
  curve.from_ = from;
  curve.to_ = to;
  curve.turn_ = turn;
  curve.launch_ = turn == 0 ? to - from : (to - from) * std::polar(1 / sinc(turn / 2), -turn / 2);
  return curve;
}

Curve Curve::circle(Complex center, double radius) {
  Curve curve;
  curve.from_ = curve.to_ = center + radius;
  curve.turn_ = 2 * kPi;
  curve.launch_ = {0, 2 * kPi * radius};
  return curve;
}

Curve Curve::formula(Complex from, Complex to, const Formula& path, double scale, std::vector<double> knots) {
  Curve curve = arc(from, to);
  const Complex shift = from - scale * path({0, 0});
  const Complex drift = to - scale * path({0, 1}) - shift;
  const auto shared = std::make_shared<const Formula>(path);
  const auto position = [=](double t) { return scale * (*shared)({0, t}) + shift + t * drift; };
  const auto speed = [=](double t) { return scale * shared->derivative(t) + drift; };
  curve.path_ = std::make_shared<Path>(Path{position, speed, std::move(knots)});
  return curve;
}

Curve Curve::along(std::function<Complex(double)> at, std::function<Complex(double)> velocity) {
  Curve curve = arc(at(0), at(1));
  curve.path_ = std::make_shared<Path>(Path{std::move(at), std::move(velocity)});
  return curve;
}

Curve Curve::part(double t0, double t1) const {
  if (t0 == 0 && t1 == 1) return *this;
  if (!path_) return arc(at(t0), at(t1), turn_ * (t1 - t0));
  return along([whole = *this, t0, t1](double t) { return whole.at(t0 + t * (t1 - t0)); },
               [whole = *this, t0, t1](double t) { return (t1 - t0) * whole.velocity(t0 + t * (t1 - t0)); });
}

Curve Curve::cubic(Complex from, Complex to, Complex leaving, Complex arriving) {
  Curve curve = arc(from, to);
  const Complex second = 3.0 * (to - from) - 2.0 * leaving - arriving;
  const Complex third = leaving + arriving - 2.0 * (to - from);
  if (length(second) + length(third) < 1e-14 * length(to - from)) return curve;
  curve.path_ = std::make_shared<Path>(Path{[=](double t) { return from + t * (leaving + t * (second + t * third)); },
                                            [=](double t) { return leaving + t * (2.0 * second + 3 * t * third); }});
  return curve;
}

Complex Curve::at(double t) const {
  if (t == 0 || t == 1) return t == 0 ? from_ : to_;
  if (path_) return path_->at(t);
  return t <= 0.5 ? from_ + offset(0, t) : to_ + offset(1, t - 1);
}

Complex Curve::offset(double t, double step) const {
  if (isStraight()) return launch_ * step;
  if (!path_) return launch_ * step * sinc(turn_ * step / 2) * std::polar(1.0, turn_ * (t + step / 2));
  if (std::abs(step) > 1e-4) return at(t + step) - at(t);
  // The difference would cancel, so integrate the velocity by the two-point Gauss rule. Its nodes stay clear of t,
  // which may be a kink.
  const auto node = [&](double fraction) { return t + std::copysign(std::abs(step) * fraction + 8 * kEpsilon, step); };
  const double gauss = 0.5 / std::sqrt(3.0);
  return (velocity(node(0.5 - gauss)) + velocity(node(0.5 + gauss))) * (step / 2);
}

Complex Curve::velocity(double t) const {
  if (path_) return path_->velocity(t);
  return turn_ == 0 ? launch_ : launch_ * std::polar(1.0, turn_ * t);
}

double Curve::curvature(double t) const {
  if (!path_) return turn_ / length(launch_);
  const double low = std::max(t - 1e-5, 1e-6);
  const double high = std::min(t + 1e-5, 1 - 1e-6);
  return std::arg(velocity(high) / velocity(low)) / length(offset(low, high - low));
}

double Curve::project(Complex z, double low, double high) const {
  double t = (low + high) / 2;
  for (int iteration = 0; iteration < 12; ++iteration) {
    const Complex v = velocity(t);
    const Complex gap = z - at(t);
    // Newton's step, damped where z nears the centre of curvature and every point is about equally near.
    const double bend = std::max(0.5, 1 - curvature(t) * cross(unit(v), gap));
    const double next = std::clamp(t + dot(gap, v) / (dot(v, v) * bend), low, high);
    if (!std::isfinite(next)) break;
    const bool settled = std::abs(next - t) < 1e-12;
    t = next;
    if (settled || isStraight()) break;
  }
  return t;
}

std::vector<double> Curve::flatten(double t0, double t1) const {
  const auto [low, high] = std::minmax(t0, t1);
  std::vector<double> pendingEnds = {high};
  if (path_) {
    std::copy_if(path_->knots.rbegin(), path_->knots.rend(), std::back_inserter(pendingEnds),
                 [low = low, high = high](double t) { return t > low + 1e-4 && t < high - 1e-4; });
  }
  const auto isFlat = [this](double from, double width) {
    if (!path_) return std::abs(turn_) * width <= kFlatTurn;
    if (width < 1e-4) return true;
    const auto heading = [&](double fraction) { return unit(velocity(from + fraction * width)); };
    return width <= 0.125 && length(heading(0.01) - heading(0.5)) + length(heading(0.5) - heading(0.99)) <= kFlatTurn;
  };
  std::vector<double> knots = {low};
  while (!pendingEnds.empty()) {
    const double width = pendingEnds.back() - knots.back();
    if (isFlat(knots.back(), width)) {
      knots.push_back(pendingEnds.back());
      pendingEnds.pop_back();
    } else {
      pendingEnds.push_back(knots.back() + width / 2);
    }
  }
  if (t0 > t1) std::reverse(knots.begin(), knots.end());
  return knots;
}

}  // namespace lightning
