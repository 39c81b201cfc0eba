// One press of the pointer, until its release.
#pragma once

#include "items/item.hpp"

namespace lightning::page {

class Gesture {
 public:
  /// `handle` is what was pressed, if anything.
  Gesture(Work before, Handle handle, Complex pixel, double reach)
      : before_(std::move(before)), handle_(handle), start_(pixel), last_(pixel), reach_(reach) {}

  const Work& before() const { return before_; }
  Handle handle() const { return handle_; }
  Complex start() const { return start_; }
  double reach() const { return reach_; }

  /// A press that stays within a few pixels is a click.
  bool hasMoved() const { return moved_; }

  const std::vector<Complex>& path() const { return path_; }

  /// With a tool in hand it only records its path. Otherwise it drags what was pressed, or else the view.
  Edits moveTo(Complex pixel, const View& view, bool grid, bool drawing) {
    Edits edits;
    moved_ = moved_ || length(pixel - start_) > std::max(3.0, reach_ / 3);
    if (!moved_ || pixel == last_) return edits;
    Work work = before_;
    if (drawing) {
      path_.push_back(pixel);
    } else if (handle_ && handle_.kind->drag(work, {before_, view, grid}, handle_, start_, pixel)) {
      edits.change([work](Work& edited) { edited = work; });
    } else {
      edits.add(Zoom{.factor = 1, .pan = pixel - last_});
    }
    last_ = pixel;
    return edits;
  }

 private:
  Work before_;
  Handle handle_;
  Complex start_;
  Complex last_;
  std::vector<Complex> path_ = {start_};
  double reach_;
  bool moved_ = false;
};

}  // namespace lightning::page
