// The parts of the side panel. Each is given what it shows, and returns the edits that the user asks for.
#pragma once

#include "model/edits.hpp"
#include "model/layout.hpp"
#include "model/session.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

// The problem.
Edits toleranceSection(Gui& gui, double tolerance);
Edits dataSection(Gui& gui, const Document& document, bool hasSelection);
Edits equationSection(Gui& gui, const Document& document);

// The shape. `result` is null unless it is of the work as it stands.
Edits selectionSection(Gui& gui, const Work& work, const Result* result, Handle selected);
Edits toolsSection(Gui& gui, const ProblemType& type, Tool tool, Display display);
void sidesSection(Gui& gui, const Document& document, const Result& result);

class RandomSection {
 public:
  Edits draw(Gui& gui, const ProblemType& type);

 private:
  int corners_ = 8;
  unsigned seed_ = 1;
};

// The method. In a lesson, `brief` leaves out the explanations.
Edits methodSection(Gui& gui, bool paper, Display display, bool brief);

/// One control of the paper's method by name, or all of them for "experiments". `size` is the shape's.
Edits experimentSection(Gui& gui, const std::string& name, ExperimentSettings settings, double size);

// The view.
Edits quantitySection(Gui& gui, const ProblemType& type, Display display);
Edits viewSection(Gui& gui, const ProblemType& type, Display display);
Edits microscopeSection(Gui& gui, double magnification, bool brief);

/// What the plots are of. `extraHeight` is in points.
struct PlotSubject {
  const Session& session;
  double tolerance;
  bool paper;
  float extraHeight;
};

void polesPlot(Gui& gui, const PlotSubject& subject);
void boundaryPlot(Gui& gui, const PlotSubject& subject);
void conditioningPlot(Gui& gui, const PlotSubject& subject);

class ConvergencePlot {
 public:
  Edits draw(Gui& gui, const PlotSubject& subject, Show playing);

 private:
  Edits playbackControls(Gui& gui, const Session& session, Show playing);

  std::vector<ShownStep> pinned_;
};

}  // namespace lightning::page
