// The work in hand, and its history of undo.
#pragma once

#include "model/scene.hpp"

namespace lightning::page {

class Editor {
 public:
  const Work& work() const { return work_; }
  const Document& document() const { return work_.document; }

  /// Changes pile up into one step of undo, until the next commit.
  void replace(Work work) { work_ = std::move(work); }
  void change(const std::function<void(Work&)>& edit) { edit(work_); }

  /// Ends a step of undo, if the work has changed since the last.
  void commit();

  bool canUndo() const { return position_ > 0; }
  bool canRedo() const { return position_ + 1 < count(history_); }
  void undo() { travel(-1); }
  void redo() { travel(1); }

 private:
  void travel(int steps);

  Work work_;
  std::vector<Work> history_;
  int position_ = -1;
};

}  // namespace lightning::page
