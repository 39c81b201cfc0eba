// The side panel: a list of sections, chosen by the tab or by the lesson's step.
#pragma once

#include "model/workspace.hpp"
#include "panels/magnifier.hpp"
#include "panels/mode_sections.hpp"
#include "panels/sections.hpp"

namespace lightning::page {

struct PanelSetting {
  bool embedded;
  bool floating;    ///< as a card on the canvas, no taller than it needs
  bool holdsViews;  ///< the canvas has no room for the buttons that choose a view
};

class SidePanel {
 public:
  Edits draw(Gui& gui, ImRect box, const Workspace& workspace, PanelSetting setting);
  const Magnifier& magnifier() const { return magnifier_; }
  void forgetTextures() { modes_.forgetTextures(); }

 private:
  using Names = std::vector<std::string>;

  Names chooseSections(const Gui& gui, const Workspace& workspace, PanelSetting setting) const;

  /// Hands a section what it needs.
  Edits section(Gui& gui, const Workspace& workspace, const std::string& name);
  Edits fold(Gui& gui, Chrome chrome);

  int tab_ = 0;
  int opening_ = 0;   ///< of the scene that was last drawn
  Handle inspected_;  ///< the selection when it was last drawn
  float contentHeight_ = 0;
  float magnifierHeight_ = 0;
  Magnifier magnifier_;
  ModeSections modes_;
  RandomSection random_;
  RepeatSection repeat_;
  ConvergencePlot convergence_;
};

}  // namespace lightning::page
