// The parts of the side panel. Each is given what it shows, and returns the edits that the user asks for.
#pragma once

#include "model/edits.hpp"
#include "model/layout.hpp"
#include "model/session.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

// The problem.
Edits physicsSection(Gui& gui, const Document& document, Display display);

/// `errorLevel` is log10 of the error reached, or NaN.
Edits toleranceSection(Gui& gui, const Work& work, double errorLevel, Show playing, bool inLesson);
Edits dataSection(Gui& gui, const Document& document, bool hasSelection);
/// The keys of the equation that a beginner changes most.
Edits parametersSection(Gui& gui, const Document& document);
Edits equationSection(Gui& gui, const Document& document);

// The shape. `result` is null unless it is of the work as it stands.
Edits selectionSection(Gui& gui, const Work& work, const Result* result, Handle selected);
Edits toolsSection(Gui& gui, const ProblemType& type, Tool tool, Display display);
/// For the main shape. Unless `always`, it shows only where that is or could be a curve.
Edits smoothSection(Gui& gui, const Document& document, bool always);
/// Empty unless the outline is Koch's snowflake.
Edits snowflakeSection(Gui& gui, const Document& document);
void sidesSection(Gui& gui, const Document& document, const Result& result);

/// Copies of the selected hole, slit or inclusion.
class RepeatSection {
 public:
  Edits draw(Gui& gui, const Document& document, int loop);

 private:
  double total_ = 12;
};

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
/// A row of six tiles.
Edits viewButtons(Gui& gui, const Work& work, Display display, float tileWidth, Emphasis emphasis);
/// The choice of picture, where there are more than the tiles offer; and for a slow flow, its reversal.
Edits coloursSection(Gui& gui, const Document& document, Display display);
Edits polesSwitch(Gui& gui, const Work& work, Show playing);
void cutSection(Gui& gui, const Cut& cut, const Session& session);
void profileSection(Gui& gui, const Session& session);
void quantitiesSection(Gui& gui, const Session& session);
void ringSection(Gui& gui, const Session& session);
void diskSection(Gui& gui, const Session& session, const std::vector<Complex>& probes);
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
  void unpin() { pinned_.clear(); }

 private:
  Edits playbackControls(Gui& gui, const Session& session, Show playing);

  std::vector<ShownStep> pinned_;
  Document pinnedFor_;  ///< the curve goes when the problem does
};

}  // namespace lightning::page
