#include "lightning/equations/laplace/source_terms.hpp"

#include <algorithm>

#include "lightning/equations/laplace/polar_series.hpp"
#include "lightning/equations/sources/particular.hpp"

namespace lightning {
namespace {

Complex somePointInside(const Outline& outline) {
  Complex best;
  double most = 0;
  for (int e = 0; e < std::min(count(outline.edges()), 16); ++e) {
    const Edge& edge = outline.edges()[e];
    const Complex z = edge.from + outline.offset(e, 0, 0.43);
    const Complex inward =
        kI * unit(outline.curve(e).velocity(edge.t0 + 0.43 * (edge.t1 - edge.t0)) * (edge.t1 - edge.t0));
    if (const double room = outline.tangentRadius(z, inward, outline.frame().size()); room > most) {
      most = room;
      best = z + 0.71 * room * inward;
    }
  }
  return best;
}

/// Looks for a point of the region at which two formulas differ, in boxes that shrink wherever the first is rough.
bool agreeOn(const Formula& source, const Formula& branch, const Outline& outline) {
  constexpr int kMostBoxes = 4000;
  const Frame& frame = outline.frame();
  std::vector<std::pair<Complex, double>> boxes = {{frame.centre(), frame.size() / 2}};
  for (int next = 0; next < count(boxes); ++next) {
    const auto [centre, half] = boxes[next];
    const double room = outline.nearest(centre).distance;
    if (!outline.contains(centre) && room > 1.5 * half) continue;
    Formula::Stretch stretch;
    for (int k = 0; k < 9; ++k) {
      const std::div_t cell = std::div(k, 3);
      const Complex z = centre + half * Complex(0.97 * (cell.rem - 1) + 0.0117, 0.97 * (cell.quot - 1) + 0.0071);
      stretch[k] = {z / frame.scale};
      const Complex wanted = source(stretch[k]);
      const bool differs = std::abs(wanted - branch(stretch[k])) > 1e-12 * std::abs(wanted);
      if (differs && outline.contains(z) && outline.nearest(z).distance > 1e-9 * frame.size()) return false;
    }
    // Along the boundary it is rough anyway.
    const bool worthwhile = half > (room < 1.5 * half ? 1e-2 : 1e-7) * frame.size() && count(boxes) < kMostBoxes;
    if (!worthwhile || (next >= 21 && source.isSmoothOver(stretch))) continue;
    for (const Complex corner : {Complex(1, 1), Complex(1, -1), Complex(-1, 1), Complex(-1, -1)})
      boxes.emplace_back(centre + corner * (half / 2), half / 2);
  }
  return true;
}

/// The extremum of a formula, if it is a quadratic that has one.
std::optional<Complex> extremumOf(const Formula& profile, const Frame& frame) {
  const double h = frame.size() / 2;
  Complex centre = frame.centre();
  for (int round = 0; round < 2; ++round) {
    const auto at = [&](double x, double y) { return profile({(centre + h * Complex(x, y)) / frame.scale}).real(); };
    const double xx = at(1, 0) - 2 * at(0, 0) + at(-1, 0);
    const double yy = at(0, 1) - 2 * at(0, 0) + at(0, -1);
    const double xy = (at(1, 1) - at(1, -1) - at(-1, 1) + at(-1, -1)) / 4;
    const Complex slope((at(1, 0) - at(-1, 0)) / 2, (at(0, 1) - at(0, -1)) / 2);
    const double determinant = xx * yy - square(xy);
    const double expected = at(0, 0) + dot(slope, {0.3, 0.4}) + 0.045 * xx + 0.12 * xy + 0.08 * yy;
    if (!(determinant > 1e-3 * square(xx + yy) && std::abs(at(0.3, 0.4) - expected) < 1e-9 * std::abs(xx + yy)))
      return std::nullopt;
    centre -= h * Complex(yy * slope.real() - xy * slope.imag(), xx * slope.imag() - xy * slope.real()) / determinant;
  }
  return length(centre - frame.centre()) < 2 * frame.size() ? std::optional(centre) : std::nullopt;
}

bool isSamePoint(Complex a, Complex b, const Frame& frame) { return length(a - b) < 1e-11 * frame.size(); }

/// The one point about which a term is peaked or singular, if there is just one.
std::optional<Complex> centreOf(const Formula& term, const Frame& frame) {
  std::optional<Complex> centre;
  std::vector<Formula> profiles = term.polynomialDegree() ? std::vector<Formula>() : term.profiles();
  for (const Formula& profile : profiles) {
    const auto found = extremumOf(profile, frame);
    if (found && centre && !isSamePoint(*found, *centre, frame)) return std::nullopt;
    if (!centre) centre = found;
  }
  return centre;
}

}  // namespace

SourceTerms solveSourceTerms(const Formula& source, double conductivity, const Outline& outline, double tolerance) {
  const Frame& frame = outline.frame();
  Formula formula = source;
  if (!source.switches().empty()) {
    const Formula branch = source.frozenAt(somePointInside(outline) / frame.scale);
    if (agreeOn(source, branch, outline)) formula = branch;
  }
  if (formula.isConstant() && formula({}) == 0.0) return {};
  if (conductivity != 1) formula = formula.combined("/", Formula(conductivity));

  std::optional<Formula> rest;
  const auto addTo = [](std::optional<Formula>& sum, const Formula& term) {
    sum = sum ? sum->combined("+", term) : term;
  };
  std::vector<std::pair<Complex, std::optional<Formula>>> groups;
  for (const Formula& term : formula.terms()) {
    const auto centre = centreOf(term, frame);
    auto group = std::find_if(groups.begin(), groups.end(),
                              [&](auto& each) { return centre && isSamePoint(each.first, *centre, frame); });
    if (centre && group == groups.end()) group = groups.insert(group, {*centre, {}});
    addTo(centre ? group->second : rest, term);
  }

  SourceTerms result;
  KnownSum::Parts parts;
  const double share = tolerance / (count(groups) + (rest ? 1 : 0));
  for (const auto& [centre, terms] : groups) {
    if (auto series = makePolarSeries(*terms, centre, outline, share)) {
      parts.push_back(std::move(series));
      result.centres.push_back(centre);
    } else {
      addTo(rest, *terms);
    }
  }
  if (rest)
    parts.push_back(parts.empty() ? makeParticularSolution(formula, outline, tolerance)
                                  : makeParticularSolution(*rest, outline, share));
  result.particular = KnownSum::of(std::move(parts));
  if (!result.centres.empty() || result.particular->degree() == 0) result.detail = formula;
  return result;
}

}  // namespace lightning
