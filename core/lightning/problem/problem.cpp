#include "lightning/problem/problem.hpp"

namespace lightning {

Problem Problem::polygon(std::vector<Complex> vertices, const std::string& data, double tolerance) {
  Problem problem;
  problem.outer.sides.assign(vertices.size(), {.condition = {.value = Formula::parse(data)}});
  problem.outer.vertices = std::move(vertices);
  problem.tolerance = tolerance;
  return problem;
}

void Problem::checkCombination() const {
  const auto refuse = [](bool combined, const std::string& first, const std::string& second) {
    if (combined) throw InputError(first + " together with " + second + " is not supported");
  };
  const auto uses = [this](auto test) {
    for (int index = 0; index < firstInclusion(); ++index) {
      for (const Side& each : loop(index).sides) {
        if (test(each.condition)) return true;
      }
    }
    return false;
  };
  const bool floating = uses([](const Condition& c) { return c.kind == ConditionKind::Floating; });
  const std::string unbounded = "an unbounded domain";
  if (source) {
    refuse(wavenumber.has_value(), R"("source")", R"("wavenumber")");
    refuse(!inclusions.empty(), R"("source")", R"("inclusions")");
    refuse(!isBounded(), R"("source")", unbounded);
    refuse(floating, R"("source")", "a floating conductor");
    if (source->dependsOnParameter()) throw InputError("source: may use x, y, z, r and theta, but not t");
  }
  if (wavenumber) {
    if (!(*wavenumber > 0 && std::isfinite(*wavenumber))) throw InputError("wavenumber: must be greater than 0");
    refuse(!inclusions.empty(), R"("wavenumber")", R"("inclusions")");
    refuse(floating, R"("wavenumber")", "a floating conductor");
    refuse(field.has_value(), R"("wavenumber")", R"("field")");
    refuse(incident.angle && isBounded(), R"(an "incident" plane wave)", "an outer boundary");
  } else if (incident.angle || !incident.points.empty()) {
    throw InputError(R"("incident" needs a "wavenumber")");
  }
  refuse(field && isBounded(), R"(an applied "field")", "an outer boundary");
  if (mapCenter) {
    refuse(source || wavenumber || !inclusions.empty(), R"("conformal")", R"("source", "wavenumber" or "inclusions")");
    refuse(!isBounded(), R"("conformal")", unbounded);
    refuse(uses([](const Condition& c) { return c.kind != ConditionKind::Dirichlet || c.value.text() != "0"; }),
           R"("conformal")", "boundary conditions");
  }
  if (count(inclusions) > kMaxInclusions) {
    throw InputError("inclusions: there are " + std::to_string(inclusions.size()) + "; the limit is " +
                     std::to_string(kMaxInclusions));
  }
}

const Loop& Problem::loop(int index) const {
  if (index == 0) return outer;
  if (index >= firstInclusion()) return inclusions[index - firstInclusion()];
  return index <= count(holes) ? holes[index - 1] : slits[index - 1 - count(holes)];
}

LoopRole Problem::role(int index) const {
  if (index == 0) return LoopRole::Outer;
  if (index >= firstInclusion()) return LoopRole::Inclusion;
  return index <= count(holes) ? LoopRole::Hole : LoopRole::Slit;
}

std::string Problem::loopName(int index) const {
  if (index == 0) return "the outer boundary";
  if (index <= count(holes)) return "hole " + std::to_string(index - 1);
  if (index >= firstInclusion()) return "inclusion " + std::to_string(index - firstInclusion());
  return "slit " + std::to_string(index - 1 - count(holes));
}

std::string Problem::sideName(Place place) const {
  if (loop(place.loop).circle) return loopName(place.loop);
  return "side " + std::to_string(place.index) + (place.loop == 0 ? "" : " of " + loopName(place.loop));
}

std::string Problem::vertexName(Place place) const {
  return "vertex " + std::to_string(place.index) + (place.loop == 0 ? "" : " of " + loopName(place.loop));
}

}  // namespace lightning
