// The choice of method, and the experiments on the paper's.
#include "model/text.hpp"
#include "panels/sections.hpp"

namespace lightning::page {
namespace {

/// The left end of the slider, -1, is the published rule.
void countSlider(Gui& gui, const std::string& label, int& count, double most, const std::string& rule) {
  double value = count;
  if (slider(gui, label, value, {-1, most, 1}, count < 0 ? rule : std::to_string(count)))
    count = static_cast<int>(value);
}

}  // namespace

Edits methodSection(Gui& gui, bool paper, Display display, bool brief) {
  Edits edits;
  if (choice(gui, "Automatic", "Paper", paper)) edits.change([paper](Work& work) { work.paper = paper; });
  if (brief) return edits;
  note(gui, paper
                ? "Gopal and Trefethen's algorithm of 2019, as published. Change its ingredients below."
                : "Poles are planned from the geometry, then added where the error asks. Choose Paper to experiment.");
  if (toggle(gui, "Show sample points", display.samples)) edits.add(display);
  return edits;
}

Edits experimentSection(Gui& gui, const std::string& name, ExperimentSettings settings, double size) {
  const ExperimentSettings before = settings;
  const bool all = name == "experiments";
  const auto shows = [&](const char* control) { return all || name == control; };
  if (shows("sigma"))
    slider(gui, "Clustering rate", settings.sigma, {0.5, 8, 0.1, 0.5}, "σ = " + formatNumber(settings.sigma));
  if (shows("clustering")) choice(gui, "Tapered", "Uniform", settings.uniform);
  if (shows("pole count")) countSlider(gui, "Poles a corner", settings.poles, 60, "n or 3n");
  if (bool none = settings.poles == 0; shows("no poles") && toggle(gui, "No poles", none))
    settings.poles = none ? 0 : -1;
  if (shows("degree")) countSlider(gui, "Polynomial degree", settings.degree, 100, "n / 2");
  if (shows("polynomial")) choice(gui, "Monomials", "Arnoldi", settings.arnoldi);
  if (shows("tilt")) slider(gui, "Tilt", settings.tilt, {-0.9, 0.9, 0.05}, typeset(formatNumber(settings.tilt)));
  if (const double unit = niceStep(size / 400); shows("shift")) {
    slider(gui, "Shift off the corners", settings.shift, {0, 60 * unit, unit}, typeset(formatNumber(settings.shift)));
  }
  if (all && button(gui, "As published",
                    {"rotate-ccw", Emphasis::Quiet, false, settings != ExperimentSettings(), availableWidth()})) {
    settings = {};
  }
  Edits edits;
  if (settings != before) edits.change([settings](Work& work) { work.experiment = settings; });
  return edits;
}

}  // namespace lightning::page
