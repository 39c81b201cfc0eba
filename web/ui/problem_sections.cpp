// The controls for the tolerance, the data and the equation.
#include "model/edits.hpp"
#include "model/text.hpp"
#include "ui/page.hpp"

namespace lightning::page {
namespace {

bool usesDefaultCondition(const Document& document) {
  for (const Figure& figure : document.loops) {
    const bool inherits =
        !figure.floating && figure.role != LoopRole::Inclusion && (figure.role == LoopRole::Outer || !figure.condition);
    for (const SideText& side : figure.sides) {
      if (inherits && !side.condition) return true;
    }
  }
  return false;
}

void waveControls(Page& page) {
  Document& document = page.document();
  wavenumberSection(page);
  int chosen = static_cast<int>(document.excitation);
  if (document.isBounded()) {
    bool driven = document.excitation == Excitation::PointSource;
    if (toggle(page.gui, "Point source", driven))
      setExcitation(document, driven ? Excitation::PointSource : Excitation::None);
  } else if (choice(page.gui, {"None", "Plane wave", "Point source"}, chosen)) {
    setExcitation(document, static_cast<Excitation>(chosen));
  }
  if (document.excitation == Excitation::PointSource) pointFields(page.gui, "Source", document.marker);
  if (document.excitation == Excitation::PlaneWave)
    numberField(page.gui, "Direction", "direction in radians", document.angle);
}

void fieldControls(Page& page) {
  std::optional<Complex>& field = page.document().field;
  bool applied = field.has_value();
  if (toggle(page.gui, "Applied field", applied)) field = applied ? std::optional(Complex(0, 1)) : std::nullopt;
  if (field) pointFields(page.gui, "Field", *field);
}

}  // namespace

void toleranceSection(Page& page) {
  double& tolerance = page.document().tolerance;
  double digits = -std::log10(tolerance);
  if (slider(page.gui, "Tolerance", digits, {2, 12, 0.5, 1, 10}, typeset(formatError(tolerance)))) {
    tolerance = *readNumber(formatNumber(std::pow(10.0, -digits), 1));
    page.player.stop();
  }
}

bool conditionFields(Page& page, const std::string& owner, ConditionText& condition, bool withKind) {
  int kind = static_cast<int>(condition.kind);
  bool changed = withKind && choice(page.gui, {"Dirichlet", "Neumann", "Robin"}, kind);
  if (changed) condition = {static_cast<ConditionKind>(kind), "0", condition.alpha};
  const std::array<const char*, 3> prefixes = {"u =", "du/dn =", "du/dn + αu ="};
  changed = formulaField(page.gui, owner + " data", (withKind ? "" : "On the boundary, ") + std::string(prefixes[kind]),
                         condition.value) ||
            changed;
  if (condition.kind == ConditionKind::Robin)
    changed = formulaField(page.gui, owner + " alpha", "α =", condition.alpha) || changed;
  return changed;
}

void dataSection(Page& page) {
  Document& document = page.document();
  if (document.equation == Equation::Poisson) formulaField(page.gui, "Source", "Inside, Δu =", document.source);
  if (document.equation == Equation::Map) return;
  ConditionText condition = document.loops[0].condition.value_or(ConditionText());
  if (!usesDefaultCondition(document)) {
    if (page.editor().selection().kind == Handle::Kind::None)
      note(page.gui, "Each side has its own condition. Select a side to change it.");
  } else if (conditionFields(page, "Boundary", condition, false)) {
    document.loops[0].condition = condition;
  }
}

void wavenumberSection(Page& page) {
  Document& document = page.document();
  const double size = niceStep(document.bounds().size() / 1.5);
  slider(page.gui, "Wavenumber", document.wavenumber, {0.5 / size, 50 / size, 0.5 / size},
         "k = " + formatNumber(document.wavenumber));
  if (double k = document.wavenumber; numberField(page.gui, "Exact wavenumber", "k =", k) && k > 0)
    document.wavenumber = k;
}

void equationSection(Page& page) {
  Gui& gui = page.gui;
  Document& document = page.document();
  int equation = static_cast<int>(document.equation);
  if (choice(gui, {"Laplace", "Poisson", "Waves", "Map"}, equation)) {
    setEquation(document, static_cast<Equation>(equation));
    page.editor().camera.fit(document);
    page.editor().work.paper = page.editor().work.paper && document.equation != Equation::Waves;
  }
  const std::array<const char*, 4> notes = {"Δu = 0: steady heat, electrostatics, ideal flow.",
                                            "Δu = f: torsion of a bar, flow in a duct.",
                                            "Δu + k²u = 0, the Helmholtz equation: sound and light.",
                                            "The conformal map onto the unit disk. Drag its centre."};
  note(gui, notes[static_cast<int>(document.equation)]);
  if (document.equation == Equation::Map) pointFields(gui, "Centre", document.marker);
  if (document.equation == Equation::Laplace || document.equation == Equation::Waves) {
    if (bool outside = !document.isBounded(); choice(gui, "Inside", "Outside", outside)) {
      setBounded(document, !outside);
      page.editor().camera.fit(document);
      page.editor().work.paper = false;
    }
  }
  if (document.equation == Equation::Waves) waveControls(page);
  if (document.equation == Equation::Laplace && !document.isBounded()) fieldControls(page);
  if (document.equation != Equation::Map) {
    divider(gui);
    heading(gui, "Condition", "for sides with none of their own");
    ConditionText condition = document.loops[0].condition.value_or(ConditionText());
    if (conditionFields(page, "Default", condition, true)) document.loops[0].condition = condition;
    if (button(gui, "Use on every side", {.width = availableWidth()})) {
      for (Figure& figure : document.loops) {
        figure.condition.reset();
        for (SideText& side : figure.sides) side.condition.reset();
      }
      document.loops[0].condition = condition;
    }
  }
  divider(gui);
  toggle(gui, "Weight the error by distance to a corner", document.weighted);
  textField(gui, "Title", "Title", document.title);
}

void quantitiesSection(Page& page) {
  if (page.session.fault()) return;
  for (const auto& [name, value] : page.session.result().quantities) fact(page.gui, name, value);
}

}  // namespace lightning::page
