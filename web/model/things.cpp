#include "model/things.hpp"

#include "items/item.hpp"
#include "model/loop_edits.hpp"
#include "model/shape_edits.hpp"
#include "model/snapping.hpp"
#include "model/text.hpp"
#include "model/wording.hpp"

namespace lightning::page {
namespace {

/// A conductor starts at 0, unless everything else is at 0 and there would be nothing to see.
ConditionText conductorIn(const Document& document) {
  const bool driven = !document.charges.empty() || std::any_of(document.parameters.begin(), document.parameters.end(),
                                                               [](auto& each) { return each.second.on; });
  const auto shared = sharedCondition(document);
  return {ConditionKind::Dirichlet,
          !driven && shared && shared->value == "0" ? physicsOf(document).word("typical", "1") : "0"};
}

/// The largest of 1, 2 and 5 times a power of ten that is at most `most`.
double niceSize(double most) { return niceStep(most / 2.5 * (1 + 1e-6)); }

/// All that lies between a straight wall and a point near it.
std::optional<LoopDraft> layerAt(const Layout& layout, Complex point, double thickest) {
  const LoopDraft& outer = layout.document().loops[0];
  const SidePoint wall = layout.nearestSide(layout.toPixel(point));
  if (wall.side.loop != 0 || outer.isCircle() || !(wall.distance * layout.view.pixel < thickest)) return std::nullopt;
  const Complex along = unit(outer.vertices[outer.nextVertex(wall.side.index)] - outer.vertices[wall.side.index]);
  const auto depth = [&](Complex z) {
    return cross(along, z - point) * cross(along, outer.vertices[wall.side.index] - point);
  };
  std::vector<Complex> vertices;
  int cuts = 0;
  for (int side = 0; side < count(outer.sides); ++side) {
    const auto [from, to] = std::pair(outer.vertices[side], outer.vertices[outer.nextVertex(side)]);
    if (depth(from) <= 0 && depth(to) <= 0) continue;
    if (!outer.curve(side).isStraight()) return std::nullopt;
    if (depth(from) > 0) vertices.push_back(from);
    if (depth(from) > 0 && depth(to) > 0) continue;
    const Complex cut = from + (to - from) * (depth(from) / (depth(from) - depth(to)));
    vertices.emplace_back(along.real() == 0 ? point.real() : cut.real(), along.imag() == 0 ? point.imag() : cut.imag());
    ++cuts;
  }
  return cuts == 2 ? std::optional(LoopDraft::through(LoopRole::Inclusion, vertices)) : std::nullopt;
}

std::optional<LoopDraft> coatAt(const Document& document, Complex point) {
  for (int loop = 1; loop < count(document.loops); ++loop) {
    const LoopDraft& wire = document.loops[loop];
    if (wire.role != LoopRole::Hole || !wire.isCircle() || length(point - wire.vertices[0]) > 1.2 * wire.radius)
      continue;
    const double radius = std::min(3 * wire.radius, (wire.radius + roomAt(document, wire.vertices[0], loop)) / 2);
    if (radius > 1.1 * wire.radius)
      return LoopDraft::circle(LoopRole::Inclusion, wire.vertices[0], roundTo(radius, niceStep(wire.radius / 20)));
  }
  return std::nullopt;
}

std::optional<LoopDraft> shapeOfThing(const Layout& layout, Tool tool, Complex point) {
  const Document& document = layout.document();
  const double seen = layout.view.pixel * std::min(layout.view.width, layout.view.height);
  const double span = document.isBounded() ? std::min(seen, document.bounds().size()) : seen;
  const bool material = tool == Tool::Material;
  if (auto coat = material ? coatAt(document, point) : std::nullopt) return coat;
  const double room = roomAt(document, point, -1, material);
  if (isPointLike(tool) || !(room > 3 * layout.view.pixel)) return std::nullopt;
  if (auto layer = material ? layerAt(layout, point, 0.2 * span) : std::nullopt) return layer;

  const auto half = [&](double share) { return niceSize(std::min(share * span, 0.6 * room)); };
  const auto tidy = [&](Complex z) {
    return Complex(roundTo(z.real(), 1e-9 * niceStep(span)), roundTo(z.imag(), 1e-9 * niceStep(span)));
  };
  if (material) return LoopDraft::circle(LoopRole::Inclusion, point, half(0.16));
  if (tool == Tool::Plate)
    return LoopDraft::through(LoopRole::Slit, {tidy(point - half(0.25)), tidy(point + half(0.25))});
  if (tool != Tool::SquareHole) return LoopDraft::circle(LoopRole::Hole, point, half(tool == Tool::Wire ? 0.035 : 0.1));
  const Complex arm = half(0.1) * Complex(1, 1);
  return LoopDraft::through(LoopRole::Hole,
                            {tidy(point - arm), tidy(point - kI * arm), tidy(point + arm), tidy(point + kI * arm)});
}

Edits placeCharge(const Document& document, Tool tool, Complex point) {
  const double strength = readNumber(physicsOf(document).word("typical", "1")).value_or(1);
  const Charge charge = tool == Tool::Charge ? Charge{point, strength}
                                             : Charge{point, 0, strength * niceSize(document.bounds().size() / 10)};
  Edits edits;
  edits.add(Tool::Move);
  if (count(document.charges) == Problem::kMaxCharges) {
    edits.add(Notice{"A problem may have " + std::to_string(Problem::kMaxCharges) + " of these, and this one is full.",
                     true});
    return edits;
  }
  edits.change([charge](Work& work) { work.document.charges.push_back(charge); });
  edits.add(Handle{&chargeItems(), 0, count(document.charges)});
  return edits;
}

}  // namespace

bool isThing(Tool tool) { return tool >= Tool::Probe || tool == Tool::RoundHole; }

bool canPlace(const ProblemType& type, Tool tool) {
  if (tool == Tool::Move || tool == Tool::Outline || tool == Tool::Probe || tool == Tool::Dye) return true;
  if (isPointLike(tool)) return type.features.charges;
  if (tool == Tool::Slit || tool == Tool::Plate) return type.features.slits && type.features.holes;
  return tool == Tool::Inclusion || tool == Tool::Material ? type.features.inclusions : type.features.holes;
}

void furnish(const Document& document, LoopDraft& draft) {
  const ProblemType& type = *document.type;
  if (draft.role == LoopRole::Inclusion) {
    if (!type.materials.empty())
      draft.material[type.materials[0].key] = physicsOf(document).word("material", type.materials[0].initial);
  } else if (type.features.floating && physicsOf(document).flows) {
    draft.floating = true;
  } else {
    draft.condition = document.plainCondition();
  }
}

std::optional<LoopDraft> thingAt(const Layout& layout, Tool tool, Complex point) {
  std::optional<LoopDraft> draft = shapeOfThing(layout, tool, point);
  if (!draft) return draft;
  Document document = layout.document();
  furnish(document, *draft);
  if (draft->condition && document.type->features.floating) draft->condition = conductorIn(document);
  if (draft->condition && tool == Tool::SquareHole && document.type->condition(ConditionKind::Neumann) != nullptr) {
    draft->condition = {ConditionKind::Neumann};
  }
  const auto loop = tool == Tool::Material ? std::nullopt : addLoop(document, *draft);
  if (!loop) return draft;
  snapLoop(document, *loop, 1.5 * layout.snapReach());
  return document.loops[*loop];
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
  const bool fits = isPointLike(tool) && tool != Tool::Probe && roomAt(layout.document(), point) > layout.view.pixel;
  if (fits && tool != Tool::Dye) return placeCharge(layout.document(), tool, point);
  Edits edits;
  edits.add(Tool::Move);
  if (fits) {
    edits.add(DropDye{point});
    return edits;
  }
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

Scene blankScene(const Physics& physics) {
  Scene scene;
  Document& document = scene.work.document;
  document.loops = {LoopDraft::through(LoopRole::Outer, {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}})};
  document.loops[0].condition = ConditionText();
  if (!physics.blank.is_null()) document = Document::fromJson(physics.blank);
  document.physics = physics.key();
  scene.display.update(physics.display);
  scene.display.surface = false;
  return scene;
}

void choosePhysics(Work& work, const Physics& physics) {
  Document& document = work.document;
  if (document.posesSameAs(blankScene(physicsOf(document)).work.document)) {
    const std::string title = document.title;
    document = blankScene(physics).work.document;
    document.title = title;
  }
  document.physics = physics.key();
  for (const ProblemType* type : problemTypes()) {
    if (!physics.suits(*document.type) && physics.suits(*type)) setType(document, *type);
  }
  work.paper = work.paper && document.type->features.paperMethod && document.isBounded();
}

void moveOutside(Document& document) {
  const Document blank = blankScene(physicsOf(document)).work.document;
  setType(document, *blank.type);
  document.loops[0].condition = blank.loops[0].condition;
  for (SideText& side : document.loops[0].sides) side.condition.reset();
  setBounded(document, false);
  document.loops[1].floating = blank.loops.back().floating;
  document.parameters = blank.parameters;
}

}  // namespace lightning::page
