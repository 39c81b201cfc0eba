#include "lightning/formula/panels.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// The middle of the narrowest panels in each run of panels narrower than `threshold`.
std::vector<double> findRoughPoints(const std::vector<double>& knots, double threshold) {
  std::vector<double> points;
  const auto width = [&](int k) { return knots[k + 1] - knots[k]; };
  for (int k = 0; k + 1 < count(knots); ++k) {
    if (width(k) > threshold) continue;
    int first = k;
    int last = k;
    for (; k + 1 < count(knots) && width(k) <= 8 * threshold; ++k) {
      if (width(k) < width(first)) first = k;
      if (width(k) == width(first)) last = k;
    }
    const double middle = (knots[first] + knots[last + 1]) / 2;
    const double snap = 64 * width(first);
    if (middle < snap || middle > 1 - snap) {
      points.push_back(std::round(middle));
    } else {
      points.push_back(middle);
    }
  }
  return points;
}

}  // namespace

double Panels::distanceToRough(double t) const {
  double nearest = kInfinity;
  for (const double point : rough) nearest = std::min(nearest, std::abs(t - point));
  return nearest;
}

double Panels::widthAt(double t) const {
  const auto end = std::upper_bound(knots.begin() + 1, knots.end() - 1, t);
  return *end - *(end - 1);
}

std::optional<Panels> findPanels(const std::vector<const Formula*>& formulas,
                                 const std::function<Complex(double)>& position, double finest) {
  std::vector<double> knots = {0};
  std::vector<double> pendingEnds = {1};
  while (!pendingEnds.empty()) {
    const double from = knots.back();
    const double width = pendingEnds.back() - from;
    Formula::Stretch stretch;
    for (int k = 0; k < count(stretch); ++k) {
      const double t = from + width * k / (count(stretch) - 1);
      stretch[k] = {position(t), t};
    }
    const auto isSmooth = [&](const Formula* formula) { return formula->isSmoothOver(stretch); };
    if (width <= finest || std::all_of(formulas.begin(), formulas.end(), isSmooth)) {
      knots.push_back(pendingEnds.back());
      pendingEnds.pop_back();
      if (count(knots) > Panels::kMaxCount) return std::nullopt;
    } else {
      pendingEnds.push_back(from + width / 2);
    }
  }
  return Panels{knots, findRoughPoints(knots, std::max(1e-10, 2 * finest))};
}

}  // namespace lightning
