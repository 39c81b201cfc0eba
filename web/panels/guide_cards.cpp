#include "panels/guide_cards.hpp"

#include <algorithm>

namespace lightning::page {
namespace {

void stage(Gui& gui, const char* name, const std::string& text, ImU32 colour, ImU32 ink) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float indent = gui.measure("Predict", Face::Bold).x + gui.px(10);
  gui.text(at, name, colour, Face::Bold);
  reserve({availableWidth(), gui.wrapped(at + ImVec2(indent, 0), availableWidth() - indent, text, ink)});
}

Edits askPrediction(Gui& gui, const Prediction& prediction) {
  stage(gui, "Predict", prediction.question, gui.theme().accent, gui.theme().text);
  Edits edits;
  for (int k = 0; k < count(prediction.choices); ++k) {
    const std::string& text = prediction.choices[k];
    const float width = availableWidth() - gui.px(24);
    const float height = std::max(gui.wrapped({}, width, text, 0), gui.px(17));
    ImGui::PushID(k);
    const Interaction control = card(gui, text, {availableWidth(), height + gui.px(15)}, "a prediction");
    ImGui::PopID();
    gui.wrapped(control.box.Min + ImVec2(gui.px(12), gui.px(7)), width, text, gui.theme().text);
    if (control.activated) edits.add(Predict{k});
  }
  return edits;
}

void explain(Gui& gui, const Guide& guide) {
  const Theme& theme = gui.theme();
  const auto& prediction = guide.step().prediction;
  stage(gui, guide.isDone() ? "Done" : "Do", guide.step().action, guide.isDone() ? theme.good : theme.accent,
        guide.isDone() ? theme.muted : theme.text);
  if (!guide.isDone()) return;
  std::string verdict;
  if (prediction && guide.guess()) {
    verdict = guide.guess() == prediction->answer
                  ? "As you predicted. "
                  : "You predicted “" + prediction->choices[*guide.guess()] + "”. In fact: ";
  }
  stage(gui, "See", verdict + guide.step().explanation, theme.accent, theme.text);
}

}  // namespace

Edits lessonCard(Gui& gui, const Guide& guide) {
  const Lesson& lesson = *guide.lesson();
  const int step = guide.index();
  const float width = shareOfRow(3);
  Edits edits;
  // The buttons come first, so that they stay where they are as the text grows.
  if (button(gui, "Leave lesson", {.width = width, .caption = width < gui.px(100) ? "Leave" : ""}))
    edits.add(Command::LeaveLesson);
  ImGui::SameLine();
  if (button(gui, "Back", {.enabled = step > 0, .width = width})) edits.add(OpenLesson{guide.lesson(), step - 1});
  ImGui::SameLine();
  const ButtonStyle onward{
      "", guide.isDone() ? Emphasis::Strong : Emphasis::Quiet, false, true, width, guide.isDone() ? "" : "Skip"};
  if (button(gui, guide.isLast() ? "Finish" : "Next", onward)) {
    edits.add(guide.isLast() ? Edit(Command::LeaveLesson) : OpenLesson{guide.lesson(), step + 1});
    if (guide.isLast()) edits.add(Sheet::Lessons);
  }
  const std::string progress = "  (" + std::to_string(step + 1) + " of " + std::to_string(lesson.steps.size()) + ")";
  paragraph(gui, lesson.title + progress, gui.theme().text, Face::Bold);
  if (guide.isPredicting()) {
    edits.add(askPrediction(gui, guide.step().prediction.value()));
  } else {
    explain(gui, guide);
  }
  return edits;
}

Edits storyCard(Gui& gui, const Guide& guide) {
  const Theme& theme = gui.theme();
  const Lesson& story = *guide.lesson();
  const ButtonStyle style{.emphasis = Emphasis::Flat, .caption = guide.isDone() ? "Close" : "Skip"};
  const float width = availableWidth() - gui.px(14) - buttonWidth(gui, "", style);
  const auto praise = [&](int step) { return step == 0 || gui.isCompact() ? "" : story.steps[step - 1].explanation; };
  const auto heightOf = [&](const std::string& small, const std::string& bold) {
    return gui.wrapped({}, width, small, 0, Face::Small) + gui.wrapped({}, width, bold, 0, Face::Bold) +
           gui.px(small.empty() ? 0 : 4);
  };
  // It is as tall as its longest step, so that the controls beneath it never move.
  float tallest = heightOf(story.steps.back().explanation, "");
  for (int step = 0; step < count(story.steps); ++step)
    tallest = std::max(tallest, heightOf(praise(step), story.steps[step].action));
  const ImRect box = reserve({availableWidth(), std::max(tallest + gui.px(14), rowHeight(gui) + gui.px(4))});
  const ImVec2 after = ImGui::GetCursorScreenPos();
  pen().AddRectFilled(box.Min, box.Max, faded(theme.accent, 0.11F), gui.px(9));

  const std::string welcome = guide.index() == 0 && !gui.isCompact() ? story.summary : praise(guide.index());
  const std::string small = guide.isDone() ? guide.step().explanation : welcome;
  const std::string bold = guide.isDone() ? "" : guide.step().action;
  ImVec2 at(box.Min.x + gui.px(12), box.GetCenter().y - heightOf(small, bold) / 2);
  if (!small.empty()) at.y += gui.wrapped(at, width, small, theme.text, Face::Small) + gui.px(4);
  gui.wrapped(at, width, bold, theme.accent, Face::Bold);
  placeAt(ImFloor({box.Max.x - buttonWidth(gui, "", style) - gui.px(2), box.GetCenter().y - rowHeight(gui) / 2}));
  Edits edits;
  if (button(gui, "End the tour", style)) edits.add(Command::EndStory);
  placeAt(after);
  return edits;
}

Edits visitCard(Gui& gui, const std::string& about) {
  if (!about.empty()) paragraph(gui, about, gui.theme().text, gui.isCompact() ? Face::Small : Face::Body);
  const float width = shareOfRow(2);
  Edits edits;
  if (button(gui, "Back to my work", {.icon = "rotate-ccw", .width = width})) edits.add(Command::BackToOwnWork);
  ImGui::SameLine();
  if (button(gui, "Make it my work", {.icon = "save", .width = width})) edits.add(Command::KeepAsOwnWork);
  divider(gui);
  return edits;
}

}  // namespace lightning::page
