#include "model/editor.hpp"

namespace lightning::page {

void Editor::commit() {
  // Each step holds the whole shape, so a large one keeps fewer.
  const int longest = std::min(10000, 1000000 / (1 + document().sideCount()));
  const bool empty = !document().isBounded() && count(document().loops) == 1;
  if (empty || (position_ >= 0 && history_[position_] == work_)) return;
  history_.resize(position_ + 1);
  if (count(history_) >= longest) history_.erase(history_.begin() + 1);
  history_.push_back(work_);
  position_ = count(history_) - 1;
}

void Editor::travel(int steps) {
  commit();
  if (position_ + steps < 0 || position_ + steps >= count(history_)) return;
  position_ += steps;
  work_ = history_[position_];
}

}  // namespace lightning::page
