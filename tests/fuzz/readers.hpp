// Each reader of outside input, with what the page or the solver does next with its result.
#pragma once

#include "lightning/equations/equations.hpp"
#include "lightning/read/reader.hpp"
#include "model/workspace.hpp"

namespace lightning::test {

inline void show(const page::Scene& scene) {
  page::Workspace editor([](const Json& /*message*/) {});
  editor.apply(scene);
  editor.resizeMagnifier({300, 200});
  editor.sync(true);
  handleAt(editor.layout(), {400, 300}, 10);
  for (const page::LoopDraft& draft : editor.document().loops) {
    for (int side = 0; side < count(draft.sides); ++side) {
      draft.trace(side, editor.camera().view());
    }
  }
  editor.scene().toLink();
}

/// Returns whether the input was accepted.
inline bool feed(const std::string& reader, const std::string& input) {
  try {
    if (reader == "formula") {
      const Formula formula = Formula::parse(input);
      formula.derivative(0.3);
      formula.polynomialDegree();
      findPanels(
          {&formula}, [](double t) { return Complex(t, 1 - 2 * t); }, 1e-3);
    } else if (reader == "shape") {
      // The input's length chooses the options, so that the corpus holds plain files.
      const ReadOptions options{.project = input.size() % 7 == 0, .simplify = input.size() % 5 == 0 ? 6 : 0};
      const ShapeFile file = inspectShape(input, options);
      show({{page::Document::fromJson(parseJson(file.wing.empty() ? file.problem : file.wing))}});
    } else if (reader == "lesson") {
      const page::Lesson lesson = page::Lesson::fromFile(parseJson(input));
      for (const page::LessonStep& step : lesson.steps) show(step.scene);
    } else if (reader == "problem") {
      Problem problem = Problem::fromJson(input);
      problem.source.reset();  // fitting a source is a solve in itself
      poseEquation(std::make_shared<Domain>(std::move(problem)));
    } else {
      // Mutating the JSON inside a link reaches further than mutating its base 64.
      show(input.rfind('{', 0) == 0 ? page::Scene::fromJson(parseJson(input)) : page::Scene::fromLink(input));
    }
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace lightning::test
