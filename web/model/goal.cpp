#include "model/goal.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace lightning::page {
namespace {

using Seen = const Observation&;

double flag(bool on) { return on ? 1 : 0; }

double farthestMove(Seen seen) {
  const auto& [before, after] = std::tie(seen.start.document.loops, seen.work.document.loops);
  double farthest = 0;
  for (int loop = 0; loop < std::min(count(before), count(after)); ++loop) {
    if (before[loop].vertices.size() != after[loop].vertices.size()) return 1;
    for (int k = 0; k < count(after[loop].vertices); ++k) {
      farthest = std::max(farthest, length(after[loop].vertices[k] - before[loop].vertices[k]));
    }
  }
  return farthest / seen.start.document.bounds().size();
}

/// How many sides have a condition other than the one that they began with, and pass a test.
template <class Test>
double changedSides(Seen seen, Test test) {
  const auto& [before, after] = std::tie(seen.start.document, seen.work.document);
  int sides = 0;
  for (int loop = 0; loop < std::min(count(before.loops), count(after.loops)); ++loop) {
    for (int side = 0; side < std::min(count(before.loops[loop].sides), count(after.loops[loop].sides)); ++side) {
      const ConditionText now = after.conditionAt({loop, side});
      sides += now != before.conditionAt({loop, side}) && test(now) ? 1 : 0;
    }
  }
  return sides;
}

double ringChange(Seen seen, bool ofRadius) {
  if (!seen.start.ring || !seen.work.ring) return 0;
  const auto& [before, after] = std::tie(*seen.start.ring, *seen.work.ring);
  if (seen.session.traces().mean.empty()) return 0;
  return (ofRadius ? std::abs(after.radius - before.radius) : length(after.centre - before.centre)) / before.radius;
}

double chargeMove(Seen seen) {
  const auto& [before, after] = std::tie(seen.start.document.charges, seen.work.document.charges);
  double farthest = 0;
  for (int k = 0; k < std::min(count(before), count(after)); ++k)
    farthest = std::max(farthest, length(after[k].at - before[k].at));
  return farthest / seen.start.document.bounds().size();
}

/// The value of the equation's first key of a type, as the step began and now.
std::pair<Complex, Complex> valuesOfKey(Seen seen, Parameter::Type type) {
  for (const Parameter& each : seen.work.document.type->parameters) {
    if (each.type == type) return {seen.start.document.parameter(each).value, seen.work.document.parameter(each).value};
  }
  return {1, 1};
}

Complex changeOfKey(Seen seen, Parameter::Type type) {
  const auto [before, after] = valuesOfKey(seen, type);
  return after / before;
}

double trailingEdges(Seen seen) {
  const auto& loops = seen.work.document.loops;
  return static_cast<double>(
      std::count_if(loops.begin(), loops.end(), [](auto& draft) { return draft.floating && draft.kutta; }));
}

double polesAtWorstCorner(Seen seen) {
  std::map<int, int> clusters;
  int most = 0;
  for (const ShownPole& pole : seen.session.result().poles)
    most = std::max(most, pole.cluster < 0 ? 0 : ++clusters[pole.cluster]);
  return most;
}

const std::map<std::string, double (*)(Seen)>& measures() {
  static const std::map<std::string, double (*)(Seen)> all = {
      {"tolerance", [](Seen s) { return s.work.document.tolerance; }},
      {"error", [](Seen s) { return s.session.result().error; }},
      {"moved", farthestMove},
      {"height", [](Seen s) { return (s.work.document.bounds().high - s.work.document.bounds().low).imag(); }},
      {"sidesChanged", [](Seen s) { return changedSides(s, [](auto&) { return true; }); }},
      {"sidesInsulated",
       [](Seen s) {
         return changedSides(s, [](auto& c) { return c.kind == ConditionKind::Neumann && c.value == "0"; });
       }},
      {"sidesCooled", [](Seen s) { return changedSides(s, [](auto& c) { return c.kind == ConditionKind::Robin; }); }},
      {"loops", [](Seen s) { return count(s.work.document.loops) - 1.0; }},
      {"charges", [](Seen s) { return 1.0 * count(s.work.document.charges); }},
      {"chargeMoved", chargeMove},
      {"trailingEdges", trailingEdges},
      {"strikes", [](Seen s) { return 1.0 * s.session.modes.strikes(); }},
      {"mode", [](Seen s) { return s.display.mode + 1.0; }},
      {"spectrumKept",
       [](Seen s) {
         return flag(!s.session.modes.kept.empty() && s.session.modes.kept == s.session.result().spectrum.eigenvalues);
       }},
      {"turned", [](Seen s) { return std::arg(changeOfKey(s, Parameter::Type::Vector)) * 180 / kPi; }},
      {"rateRatio", [](Seen s) { return changeOfKey(s, Parameter::Type::Rate).real(); }},
      {"probes", [](Seen s) { return 1.0 * count(s.work.probes); }},
      {"ringMoved", [](Seen s) { return ringChange(s, false); }},
      {"ringResized", [](Seen s) { return ringChange(s, true); }},
      {"magnification", [](Seen s) { return s.magnification; }},
      {"cornerPoles", polesAtWorstCorner},
      {"poleShown", [](Seen s) { return flag(s.session.image().subject == Subject::Term); }},
      {"polesOff", [](Seen s) { return flag(s.work.dropsPoles()); }},
      {"errorShown", [](Seen s) { return flag(s.display.error); }},
      {"strengthShown", [](Seen s) { return flag(s.display.gradient); }},
      {"samplesShown", [](Seen s) { return flag(s.display.samples); }},
      {"stage", [](Seen s) { return s.session.result().stage + 1.0; }},
      {"paper", [](Seen s) { return flag(s.work.paper); }},
      {"degree", [](Seen s) { return 1.0 * s.work.experiment.degree; }},
      {"poles", [](Seen s) { return 1.0 * s.work.experiment.poles; }},
      {"sigma", [](Seen s) { return s.work.experiment.sigma; }},
      {"shift", [](Seen s) { return s.work.experiment.shift; }},
      {"arnoldi", [](Seen s) { return flag(s.work.experiment.arnoldi); }}};
  return all;
}

}  // namespace

Goal Goal::fromJson(const Json& json) {
  if (!json.is_object()) throw InputError(R"(expected an object such as {"tolerance": {"atMost": 1e-8}})");
  Goal goal;
  for (const auto& [name, range] : json.items()) {
    const auto found = measures().find(name);
    if (found == measures().end()) {
      std::string known;
      for (const auto& each : measures()) known += (known.empty() ? "" : ", ") + each.first;
      throw InputError("there is no measure \"" + name.substr(0, 40) + "\"; the measures are " += known);
    }
    Limit limit{found->second, -kInfinity, kInfinity};
    bool valid = range.is_object() && !range.empty();
    for (const auto& [key, value] : range.items()) {
      valid = valid && value.is_number() && (key == "atLeast" || key == "atMost");
      if (valid) (key == "atLeast" ? limit.least : limit.most) = value;
    }
    if (!valid) throw InputError(name + R"(: expected {"atLeast": a number}, {"atMost": a number} or both)");
    goal.limits_.push_back(limit);
  }
  return goal;
}

bool Goal::isMet(const Observation& seen) const {
  return std::all_of(limits_.begin(), limits_.end(), [&seen](const Limit& limit) {
    const double value = limit.measure(seen);
    return value >= limit.least && value <= limit.most;
  });
}

}  // namespace lightning::page
