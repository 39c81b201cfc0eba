// Cuts the parameter range of a side into panels over which its formulas are smooth.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "lightning/formula/formula.hpp"

namespace lightning {

struct Panels {
  static constexpr int kMaxCount = 8000;

  std::vector<double> knots;  ///< from 0 to 1; they crowd toward narrow features
  std::vector<double> rough;  ///< where the panels shrink to nothing: kinks, jumps and poles; may include 0 and 1

  double distanceToRough(double t) const;

  /// Of the panel that holds t. At a rough point, that is how far rounding in the formula blurs its place.
  double widthAt(double t) const;
};

/// Bisects [0, 1] until every formula is smooth over every panel, or a panel is `finest` wide.
/// Gives nothing if that takes more than Panels::kMaxCount panels.
std::optional<Panels> findPanels(const std::vector<const Formula*>& formulas,
                                 const std::function<Complex(double)>& position, double finest);

}  // namespace lightning
