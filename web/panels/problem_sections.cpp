// The controls for the tolerance, the data and the equation.
#include "items/shared_fields.hpp"
#include "model/shape_edits.hpp"
#include "model/text.hpp"
#include "model/things.hpp"
#include "model/wording.hpp"
#include "panels/sections.hpp"

namespace lightning::page {
namespace {

bool usesDefaultCondition(const Document& document) {
  for (const LoopDraft& draft : document.loops) {
    const bool inherits =
        !draft.floating && draft.role != LoopRole::Inclusion && (draft.role == LoopRole::Outer || !draft.condition);
    for (const SideText& side : draft.sides) {
      if (inherits && !side.condition) return true;
    }
  }
  return false;
}

/// A switch for a key that may be left out, or a choice among those that share an outer key.
Edits parameterSwitch(Gui& gui, const Document& document, const std::vector<const Parameter*>& group) {
  std::vector<std::string> labels = {"None"};
  int chosen = 0;
  for (const Parameter* parameter : group) {
    if (document.parameter(*parameter).on) chosen = count(labels);
    labels.push_back(parameter->label);
  }
  bool on = chosen > 0;
  Edits edits;
  if (count(group) == 1 ? toggle(gui, labels[1], on) : choice(gui, labels, chosen)) {
    const Parameter* parameter = group[std::max(chosen - 1, 0)];
    on = count(group) == 1 ? on : chosen > 0;
    edits.change([=](Work& work) { switchParameter(work.document, *parameter, on); });
  }
  return edits;
}

/// Formulas are left to the data section.
Edits parameterControls(Gui& gui, const Document& document) {
  GuiForm form(gui);
  Edits edits;
  for (const Parameter& parameter : document.type->parameters) {
    std::vector<const Parameter*> group;
    for (const Parameter& other : document.type->parameters) {
      if (other.outerKey() == parameter.outerKey() && other.suits(document.isBounded())) group.push_back(&other);
    }
    if (!parameter.required && !group.empty() && group[0] == &parameter)
      edits.add(parameterSwitch(gui, document, group));
    if (!document.parameter(parameter).on || parameter.type == Parameter::Type::Formula) continue;
    const bool named = parameter.type != Parameter::Type::Angle && parameter.type != Parameter::Type::Point &&
                       parameter.type != Parameter::Type::Vector;
    edits.add(parameterFields(form, document, parameter, named ? parameter.label : parameter.prefix));
  }
  return edits;
}

Edits typeChoice(Gui& gui, const Document& document) {
  std::vector<std::string> labels;
  int chosen = 0;
  for (const ProblemType* type : problemTypes()) {
    if (type == document.type) chosen = count(labels);
    labels.push_back(type->label);
  }
  Edits edits;
  if (choiceInRows(gui, labels, chosen, 4)) {
    edits.change([type = problemTypes()[chosen]](Work& work) {
      setType(work.document, *type);
      work.paper = work.paper && type->features.paperMethod;
    });
    edits.add(Command::Fit);
    if (problemTypes()[chosen]->features.selfDriven)
      edits.add(Notice{"The sides are now at 0, so that they only reflect. Undo brings their values back."});
  }
  note(gui, document.type->formula + ": " + document.type->note + ".");
  if (bool outside = !document.isBounded();
      document.type->features.unbounded && choice(gui, "Inside", "Outside", outside)) {
    edits.change([outside](Work& work) {
      setBounded(work.document, !outside);
      work.paper = false;
    });
    edits.add(Command::Fit);
  }
  return edits;
}

Edits defaultCondition(Gui& gui, const Document& document) {
  divider(gui);
  heading(gui, "Condition", "for sides with none of their own");
  GuiForm form(gui);
  ConditionText condition = document.defaultCondition();
  const bool changed = conditionFields(form, document, "Default", condition);
  const bool everywhere = button(gui, "Use on every side", {.width = availableWidth()});
  Edits edits;
  if (everywhere) {
    edits.change([](Work& work) {
      for (LoopDraft& draft : work.document.loops) {
        draft.condition.reset();
        for (SideText& side : draft.sides) side.condition.reset();
      }
    });
  }
  if (changed || everywhere) edits.change([condition](Work& work) { work.document.loops[0].condition = condition; });
  return edits;
}

}  // namespace

Edits physicsSection(Gui& gui, const Document& document, Display display) {
  std::vector<const Physics*> modes;
  std::vector<std::string> labels;
  int chosen = 0;
  for (const Physics& mode : physicsModes()) {
    const bool current = &mode == &physicsOf(document);
    if (!mode.listed && !current) continue;
    if (current) chosen = count(modes);
    modes.push_back(&mode);
    labels.push_back(mode.label);
  }
  Edits edits;
  if (!choiceInRows(gui, labels, chosen, 5)) return edits;
  const Physics* mode = modes[chosen];
  edits.change([mode](Work& work) { choosePhysics(work, *mode); });
  Work after{document};
  choosePhysics(after, *mode);
  if (!after.document.posesSameAs(document)) edits.add(Command::Fit);
  if (!mode->suits(*document.type) && !after.document.posesSameAs(blankScene(*mode).work.document))
    edits.add(Notice{"This subject has another equation, so the conditions may have changed. Undo brings them back."});
  display.update(modes[chosen]->display);
  edits.add(display);
  return edits;
}

Edits toleranceSection(Gui& gui, const Work& work, double errorLevel, Show playing, bool inLesson) {
  const Theme& theme = gui.theme();
  const SliderScale scale{1, 12, 0.5, 1, 11};
  const std::string shown = typeset(formatError(work.document.tolerance));
  const bool sweeping = playing == Show::Sweep;
  const float width = availableWidth() - gui.px(54);
  const ImRect caption = reserve({width, gui.px(12)});
  gui.text(caption.Min, width < gui.px(240) ? "Tolerance" : "Error allowed (tolerance)", theme.text, Face::Bold);
  gui.text({caption.Max.x, caption.Min.y}, shown, theme.accent, Face::Bold, {1, 0});
  Edits edits;
  double digits = -std::log10(work.document.tolerance);
  if (track(gui, "Tolerance", digits, scale, shown, width)) {
    edits.change(
        [digits](Work& edited) { edited.document.tolerance = *readNumber(formatNumber(std::pow(10.0, -digits), 1)); });
    edits.add(Command::StopPlaying);
  }
  const ImRect bar(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
  if (!std::isnan(errorLevel)) {
    // A mark under the track slides to the error that has been reached.
    const auto share =
        static_cast<float>(std::clamp((-errorLevel - scale.low) / (scale.high - scale.low), -0.02, 1.02));
    const ImVec2 tip(bar.Min.x + gui.px(9) + share * (width - gui.px(18)), bar.GetCenter().y + gui.px(9));
    pen().AddTriangleFilled(tip, tip + ImVec2(gui.px(4), gui.px(6)), tip + ImVec2(-gui.px(4), gui.px(6)),
                            -errorLevel < digits - 0.01 ? theme.warning : theme.good);
  }
  const ImVec2 after = ImGui::GetCursorScreenPos();
  placeAt({caption.Max.x + gui.px(8), caption.Min.y});
  if (tile(gui, "Sweep the tolerance",
           {sweeping ? "square" : "play", sweeping ? Emphasis::Strong : Emphasis::Quiet, false, true, gui.px(46),
            sweeping ? "Stop" : "Play"})) {
    edits.add(Show::Sweep);
  }
  placeAt(after);
  if (inLesson || !work.paper || work.experiment.poles < 0) return edits;
  note(gui, "The number of poles is fixed, so the tolerance cannot add any.");
  if (button(gui, "Let the solver choose", {.width = availableWidth()}))
    edits.change([](Work& edited) { edited.experiment = {}; });
  return edits;
}

Edits dataSection(Gui& gui, const Document& document, bool hasSelection) {
  GuiForm form(gui);
  Edits edits;
  for (const Parameter& parameter : document.type->parameters) {
    if (parameter.type == Parameter::Type::Formula && document.parameter(parameter).on) {
      edits.add(parameterFields(form, document, parameter, parameter.label));
    }
  }
  if (document.type->conditions.empty() || document.type->hasModes()) return edits;
  ConditionText condition = document.defaultCondition();
  if (!usesDefaultCondition(document) ||
      (document.type->features.defaultCondition && condition == document.plainCondition())) {
    if (!hasSelection && document.isBounded()) note(gui, "Press a side's label to change its condition.");
  } else if (conditionFields(form, document, "Boundary", condition,
                             sharedCondition(document) ? "On the edge, " : "On the other sides, ")) {
    edits.change([condition](Work& work) { work.document.loops[0].condition = condition; });
  }
  return edits;
}

Edits parametersSection(Gui& gui, const Document& document) {
  GuiForm form(gui);
  const Physics& physics = physicsOf(document);
  Edits edits;
  for (const Parameter& parameter : document.type->parameters) {
    const bool slides = parameter.type == Parameter::Type::Rate || parameter.type == Parameter::Type::Count ||
                        (parameter.type == Parameter::Type::Vector && physics.flows);
    if (slides && document.parameter(parameter).on)
      edits.add(parameterFields(form, document, parameter, parameter.label));
  }
  if (const std::string offer = physics.word("outside");
      !offer.empty() && document.isBounded() && !gui.lecture && form.button(offer, "wind")) {
    edits.change([](Work& work) {
      moveOutside(work.document);
      work.paper = false;
    });
    edits.add(Command::Fit);
  }
  return edits;
}

Edits equationSection(Gui& gui, const Document& document) {
  Edits edits = typeChoice(gui, document);
  edits.add(parameterControls(gui, document));
  if (!document.type->conditions.empty()) edits.add(defaultCondition(gui, document));
  divider(gui);
  if (bool weighted = document.weighted; toggle(gui, "Weight the error by distance to a corner", weighted)) {
    edits.change([weighted](Work& work) { work.document.weighted = weighted; });
  }

  return edits;
}

}  // namespace lightning::page
