// A small pair of axes at ImGui's cursor.
#pragma once

#include "ui/widgets.hpp"

namespace lightning::page {

/// A point of a plot is x + i y. Logarithmic axes take the logarithm.
class Plot {
 public:
  /// `low` and `high` are the corners of the data's range; `gutter` is the room for labels at the left.
  Plot(const Gui& gui, float height, float gutter, Complex low, Complex high);

  const ImRect& box() const { return box_; }
  ImVec2 at(Complex point) const;

  void xTick(double x, const std::string& label) const;
  void yTick(double y, const std::string& label) const;

  /// Grid lines at round powers of ten.
  void xDecades() const;
  void yDecades() const;

  void line(const std::vector<Complex>& points, ImU32 colour, float width, float dots = 0) const;
  void dashedLevel(double y, const std::string& label) const;

 private:
  const Gui& gui_;
  ImRect box_;
  Complex low_;
  Complex high_;
  mutable float labelled_ = -FLT_MAX;  ///< where the last label of the x axis ends
};

}  // namespace lightning::page
