// The side panel: a list of sections, chosen by the tab or by the lesson's step.
#pragma once

#include "model/library.hpp"
#include "model/workspace.hpp"
#include "panels/sections.hpp"

namespace lightning::page {

class SidePanel {
 public:
  Edits draw(Gui& gui, const ImRect& box, const Workspace& workspace, const Library& library, bool embedded);

 private:
  /// Hands a section what it needs.
  Edits section(Gui& gui, const Workspace& workspace, const std::string& name);

  int tab_ = 0;
  Handle inspected_;  ///< the selection when it was last drawn
  RandomSection random_;
  ConvergencePlot convergence_;
};

}  // namespace lightning::page
