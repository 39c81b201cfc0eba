// The tool in hand, and the points that it has placed so far.
#pragma once

#include <set>

#include "model/edits.hpp"
#include "model/layout.hpp"

namespace lightning::page {

class Sketch {
 public:
  Tool tool() const { return tool_; }
  void take(Tool tool) {
    tool_ = tool;
    points_.clear();
    rounded_.clear();
  }

  const std::vector<Complex>& points() const { return points_; }
  bool canFinish() const { return count(points_) >= (tool_ == Tool::Slit ? 2 : 3); }
  void shorten() {
    if (!points_.empty()) points_.pop_back();
    rounded_.erase(count(points_));
  }

  /// Each returns the edits that add what has been drawn, once it is complete.
  Edits click(const Layout& layout, Complex pixel, double reach);
  Edits finish(const Layout& layout) const;

  /// A stroke of the pointer, in pixels, adds its corners and curves. One that comes back to its start is complete.
  Edits stroke(const Layout& layout, const std::vector<Complex>& pixels, double reach);

 private:
  LoopRole role() const;
  /// On the grid, or on whatever lies close by.
  Complex landing(const Layout& layout, Complex pixel) const;
  Tool tool_ = Tool::Move;
  std::vector<Complex> points_;
  std::set<int> rounded_;  ///< the points that a curved stroke passed through
};

}  // namespace lightning::page
