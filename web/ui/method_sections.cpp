// The choice of method, and the experiments on the paper's.
#include "model/text.hpp"
#include "ui/page.hpp"

namespace lightning::page {
namespace {

/// The left end of the slider, -1, is the published rule.
void countSlider(Gui& gui, const std::string& label, int& count, double most, const std::string& rule) {
  double value = count;
  if (slider(gui, label, value, {-1, most, 1}, count < 0 ? rule : std::to_string(count)))
    count = static_cast<int>(value);
}

using Control = void (*)(Page&, Trials&);

const std::vector<std::pair<std::string, Control>>& controls() {
  static const std::vector<std::pair<std::string, Control>> table = {
      {"sigma",
       [](Page& page, Trials& t) {
         slider(page.gui, "Clustering rate", t.sigma, {0.5, 8, 0.1, 0.5}, "σ = " + formatNumber(t.sigma));
       }},
      {"clustering", [](Page& page, Trials& t) { choice(page.gui, "Tapered", "Uniform", t.uniform); }},
      {"pole count", [](Page& page, Trials& t) { countSlider(page.gui, "Poles a corner", t.poles, 60, "n or 3n"); }},
      {"no poles",
       [](Page& page, Trials& t) {
         if (bool none = t.poles == 0; toggle(page.gui, "No poles", none)) t.poles = none ? 0 : -1;
       }},
      {"degree", [](Page& page, Trials& t) { countSlider(page.gui, "Polynomial degree", t.degree, 100, "n / 2"); }},
      {"polynomial", [](Page& page, Trials& t) { choice(page.gui, "Monomials", "Arnoldi", t.arnoldi); }},
      {"tilt",
       [](Page& page, Trials& t) {
         slider(page.gui, "Tilt", t.tilt, {-0.9, 0.9, 0.05}, typeset(formatNumber(t.tilt)));
       }},
      {"shift", [](Page& page, Trials& t) {
         const double unit = niceStep(page.document().bounds().size() / 400);
         slider(page.gui, "Shift off the corners", t.shift, {0, 60 * unit, unit}, typeset(formatNumber(t.shift)));
       }}};
  return table;
}

}  // namespace

void methodSection(Page& page) {
  Work& work = page.editor().work;
  choice(page.gui, "Automatic", "Paper", work.paper);
  if (page.session.bookmark) return;
  note(page.gui,
       work.paper
           ? "Gopal and Trefethen's algorithm of 2019, as published. Change its ingredients below."
           : "Poles are planned from the geometry, then added where the error asks. Choose Paper to experiment.");
  toggle(page.gui, "Show sample points", page.editor().display.samples);
}

bool experimentSection(Page& page, const std::string& name) {
  Work& work = page.editor().work;
  bool known = name == "experiments";
  for (const auto& [each, control] : controls()) {
    known = known || name == each;
    if (work.paper && (name == each || name == "experiments")) control(page, work.trials);
  }
  if (name == "experiments" && work.paper &&
      button(page.gui, "As published",
             {"rotate-ccw", Emphasis::Quiet, false, work.trials != Trials(), availableWidth()})) {
    work.trials = {};
  }
  return known;
}

}  // namespace lightning::page
