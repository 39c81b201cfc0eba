#include "lightning/solve/solution.hpp"

namespace lightning {
namespace {

void checkPart(const Problem& problem, BoundaryPart part) {
  if (part.charge) {
    if (*part.charge >= 0 && *part.charge < count(problem.charges)) return;
    throw InputError("there is no charge " + std::to_string(*part.charge) + ": the problem has " +
                     std::to_string(problem.charges.size()));
  }
  if (part.loop < (problem.isBounded() ? 0 : 1) || part.loop >= problem.loopCount()) {
    throw InputError("there is no loop " + std::to_string(part.loop) + ": loops are numbered " +
                     (problem.isBounded() ? "0" : "1") + " to " + std::to_string(problem.loopCount() - 1));
  }
  if (const int sides = count(problem.loop(part.loop).sides); part.side && (*part.side < 0 || *part.side >= sides)) {
    throw InputError(problem.loopName(part.loop) + " has no side " + std::to_string(*part.side) +
                     ": its sides are numbered 0 to " + std::to_string(sides - 1));
  }
}

}  // namespace

Reading Solution::read(const FieldType& field, LocalPoint point) const {
  const Complex found = equation().field(field.name, fit(), {point}).value()[0];
  const auto [error, kind] = equation().errorOfField(field.name, fit(), point, found);
  return field.isPair ? Reading{found, error, kind} : Reading{found.real(), error, kind};
}

std::optional<Readings> Solution::at(Complex z) const {
  const auto point = locate(z);
  if (!point) return std::nullopt;
  Readings readings;
  for (const FieldType& each : type().fields) readings.emplace(each.name, read(each, *point));
  return readings;
}

std::optional<Reading> Solution::field(const std::string& name, Complex z) const {
  const auto point = locate(z);
  for (const FieldType& each : type().fields) {
    if (point && each.name == name) return read(each, *point);
  }
  return std::nullopt;
}

Readings Solution::quantities(const std::optional<BoundaryPart>& part) const {
  if (part) checkPart(domain().problem(), *part);
  Readings readings;
  for (const QuantityType& each : type().quantities) {
    if (each.ofPart != part.has_value() || each.ofCharge != (part && part->charge)) continue;
    if (const auto reading = quantity(each.name, part)) readings.emplace(each.name, *reading);
  }
  return readings;
}

std::optional<Reading> Solution::quantity(const std::string& name, const std::optional<BoundaryPart>& part) const {
  if (part) checkPart(domain().problem(), *part);
  return equation().quantity(name, fit(), part);
}

std::vector<ProfilePoint> Solution::profile(const std::string& name, int loop, int points) const {
  if (points < 1 || points > 100000)
    throw InputError("a profile has 1 to 100000 points, not " + std::to_string(points));
  for (const ProfileType& each : type().profiles) {
    if (each.name != name) continue;
    if (each.ofLoop) checkPart(domain().problem(), {loop});
    return equation().profile(name, fit(), loop, points);
  }
  return {};
}

std::vector<Solution> Solution::modes() const {
  std::vector<Solution> all;
  for (const auto& mode : fit().modes) all.push_back(*mode);
  return all;
}

std::vector<Reading> Solution::list(const std::string& name, Complex z) const {
  std::vector<Reading> readings;
  for (const ListType& each : type().lists) {
    for (int k = 0; k < count(fit().modes) && each.name == name; ++k) {
      const Solution& mode = *fit().modes[k];
      if (const auto reading = each.isField ? mode.field(each.of, z) : mode.quantity(each.of))
        readings.push_back(*reading);
    }
  }
  return readings;
}

Complex Solution::value(const std::string& name, Complex z, Complex absent) const {
  const auto point = locate(z);
  if (!point) return {kNaN, kNaN};
  const auto values = equation().field(name, fit(), {*point});
  return values ? (*values)[0] : absent;
}

double Solution::number(const std::string& name, const std::optional<BoundaryPart>& part) const {
  const auto reading = quantity(name, part);
  return reading ? reading->number() : kNaN;
}

std::optional<double> Solution::conductance() const {
  const auto reading = quantity("conductance");
  return reading ? std::optional(reading->number()) : std::nullopt;
}

std::vector<double> Solution::uAtEach(const std::vector<Complex>& points) const {
  constexpr int kBatch = 256;
  std::vector<double> result(points.size(), kNaN);
  std::vector<int> indices;
  std::vector<LocalPoint> batch;
  for (int next = 0; next < count(points);) {
    batch.clear();
    indices.clear();
    for (; next < count(points) && count(batch) < kBatch; ++next) {
      if (const auto point = locate(points[next])) {
        batch.push_back(*point);
        indices.push_back(next);
      }
    }
    const auto values = equation().field("u", fit(), batch);
    for (int i = 0; i < count(batch) && values; ++i) result[indices[i]] = (*values)[i].real();
  }
  return result;
}

}  // namespace lightning
