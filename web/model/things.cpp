#include "model/things.hpp"

#include "items/item.hpp"
#include "model/loop_edits.hpp"
#include "model/shape_edits.hpp"
#include "model/text.hpp"
#include "model/wording.hpp"

namespace lightning::page {
namespace {

/// A conductor starts at 0, unless everything else is at 0 and there would be nothing to see.
ConditionText conductorIn(const Document& document) {
  const bool driven =
      std::any_of(document.parameters.begin(), document.parameters.end(), [](auto& each) { return each.second.on; });
  const auto shared = sharedCondition(document);
  return {ConditionKind::Dirichlet,
          !driven && shared && shared->value == "0" ? physicsOf(document).word("typical", "1") : "0"};
}

/// The largest of 1, 2 and 5 times a power of ten that is at most `most`.
double niceSize(double most) { return niceStep(most / 2.5 * (1 + 1e-6)); }

}  // namespace

bool isThing(Tool tool) { return tool >= Tool::Probe || tool == Tool::RoundHole; }

bool canPlace(const ProblemType& type, Tool tool) {
  if (tool == Tool::Move || tool == Tool::Outline || tool == Tool::Probe) return true;
  if (tool == Tool::Slit || tool == Tool::Plate) return type.features.slits && type.features.holes;
  return tool == Tool::Inclusion || tool == Tool::Material ? type.features.inclusions : type.features.holes;
}

std::optional<LoopDraft> thingAt(const Layout& layout, Tool tool, Complex point) {
  const Document& document = layout.document();
  const double seen = layout.view.pixel * std::min(layout.view.width, layout.view.height);
  const double span = document.isBounded() ? std::min(seen, document.bounds().size()) : seen;
  const double room = roomAt(document, point);
  if (tool == Tool::Probe || !(room > 3 * layout.view.pixel)) return std::nullopt;
  const auto half = [&](double share) { return niceSize(std::min(share * span, 0.6 * room)); };
  const auto tidy = [&](Complex z) {
    return Complex(roundTo(z.real(), 1e-9 * niceStep(span)), roundTo(z.imag(), 1e-9 * niceStep(span)));
  };
  if (tool == Tool::Material) return LoopDraft::circle(LoopRole::Inclusion, point, half(0.16));
  LoopDraft draft = LoopDraft::circle(LoopRole::Hole, point, half(tool == Tool::Wire ? 0.035 : 0.1));
  if (tool == Tool::Plate)
    draft = LoopDraft::through(LoopRole::Slit, {tidy(point - half(0.25)), tidy(point + half(0.25))});
  draft.condition = conductorIn(document);
  if (tool != Tool::SquareHole) return draft;
  const Complex arm = half(0.1) * Complex(1, 1);
  draft = LoopDraft::through(LoopRole::Hole,
                             {tidy(point - arm), tidy(point - kI * arm), tidy(point + arm), tidy(point + kI * arm)});
  draft.condition = {ConditionKind::Neumann};
  return draft;
}

Edits addAndSelect(Document document, LoopDraft draft) {
  Edits edits;
  edits.add(Tool::Move);
  if (const auto loop = addLoop(document, std::move(draft))) {
    edits.change([document](Work& work) { work.document = document; });
    edits.add(Handle{&loopItems(), *loop});
  } else {
    edits.add(
        Notice{"A problem may have " + std::to_string(Problem::kMaxSides) + " sides, and this one is full.", true});
  }
  return edits;
}

Edits placeThing(const Layout& layout, Tool tool, Complex point) {
  if (const auto draft = thingAt(layout, tool, point)) return addAndSelect(layout.document(), *draft);
  Edits edits;
  edits.add(Tool::Move);
  if (tool != Tool::Probe) {
    edits.add(Notice{"There is no room there. Put it on the coloured part, clear of the edges."});
    return edits;
  }
  edits.change([point](Work& work) {
    if (count(work.probes) == Scene::kMaxProbes) work.probes.erase(work.probes.begin());
    work.probes.push_back(point);
  });
  return edits;
}

Cut defaultCut(const Document& document) {
  const Box box = document.bounds();
  const double step = niceStep(box.size() / 200);
  const double margin = document.isBounded() ? -0.05 * (box.high - box.low).real() : 0.4 * box.size();
  const double y = roundTo(box.low.imag() + 0.4 * (box.high - box.low).imag(), step);
  return {{roundTo(box.low.real() - margin, step), y}, {roundTo(box.high.real() + margin, step), y}};
}

Ring defaultRing(const Document& document) {
  const Box box = document.bounds();
  const double step = niceStep(box.size() / 100);
  Ring best{box.centre(), 0};
  for (int k = 0; k < 120; ++k) {
    const Complex z = box.centre() + std::polar(box.size() * std::sqrt(k / 240.0), 2.4 * k);
    const Complex point(roundTo(z.real(), step), roundTo(z.imag(), step));
    if (const double room = roomAt(document, point); room > best.radius) best = {point, room};
  }
  return {best.centre, niceSize(std::max(0.7 * best.radius, step))};
}

Scene blankScene(const Document& before) {
  Scene scene;
  Document& document = scene.work.document;
  document.loops = {LoopDraft::through(LoopRole::Outer, {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}})};
  document.loops[0].condition = ConditionText();
  document.physics = before.physics;
  scene.display.update(physicsOf(document).display);
  scene.display.surface = false;
  return scene;
}

}  // namespace lightning::page
