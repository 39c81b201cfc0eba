#include "lightning/equations/drum/drum.hpp"

#include <algorithm>

#include "lightning/approx/exterior.hpp"
#include "lightning/approx/pole_strings.hpp"
#include "lightning/equations/drum/spectrum.hpp"
#include "lightning/equations/drum/standing_waves.hpp"
#include "lightning/equations/second_order/gradient_error.hpp"
#include "lightning/equations/second_order/regularity.hpp"

namespace lightning {
namespace {

class ModeSpace final : public FunctionSpace {
 public:
  ModeSpace(const Domain& domain, int region, double wavenumber) : FunctionSpace(domain, region) {
    oscillation = wavenumber;
    branchCuts = false;
    analyseConditions(*this);
    scales = {.magnitude = 2, .variation = 1, .noise = wavenumber * boundary.frame().rounding() / 16};
    for (int corner = 0; corner < count(singularities); ++corner) {
      if (isPlain(boundary.corners()[corner])) takeUpSingularity(corner);
    }
  }

  void addPoles(Basis& basis, const Chart& chart, std::vector<Pole> poles, double crowding) const override {
    basis.emplace<StandingPoles>(oscillation, chart.origin(), poles, crowding);
  }

  void addSmoothPart(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const override {
    const auto add = [&](const SeriesVariable& variable, int degree) {
      basis.emplace<StandingSeries>(oscillation, variable, degreeInRange(oscillation, variable, degree));
    };
    add(SeriesVariable::inside(boundary.frame().centre(), boundary.frame().size() / 2), degrees[0]);
    for (const Hole& hole : exterior.holes()) add(hole.variable, degrees[hole.cycle]);
    for (const CornerWaves::Corner& corner : corners_)
      basis.emplace<CornerWaves>(oscillation, corner, boundary.frame().size());
  }

 private:
  bool isPlain(const Corner& corner) const {
    return count(corner.halfEdges) == 2 && std::all_of(corner.halfEdges.begin(), corner.halfEdges.end(), [&](int half) {
             const Edge& edge = boundary.outline().edges()[half / 2];
             return boundary.outline().curve(half / 2).isStraight() && !edge.interface && edge.twin < 0;
           });
  }

  bool escapes(Complex from, Complex direction) const {
    const Curve path = Curve::arc(from, from + 2 * boundary.frame().size() * direction);
    const Chord ray = Chord::of(path, 0, 1, path.at(0), path.at(1), -1);
    const auto& chords = boundary.outline().chords();
    return std::none_of(chords.begin(), chords.end(), [&](const Chord& chord) {
      return findContact(ray, chord, 1e3 * boundary.frame().rounding(), {from});
    });
  }

  /// A corner's series holds only as far as the nearest other side, so beside a neck its poles must come closer.
  double narrownessAt(int corner) const {
    double halfSide = kInfinity;
    for (const int half : boundary.corners()[corner].halfEdges)
      halfSide = std::min(halfSide, length(boundary.point({half, 0.5}).offset));
    return std::max(1.0, halfSide / cornerClearance(boundary, corner));
  }

  /// Between straight sides a mode is a known series. Its orders are whole if reflections fit round the corner, and
  /// then the mode is analytic. Otherwise its first terms join the basis, if their cut has a way out.
  void takeUpSingularity(int index) {
    constexpr double kHighestOrder = 5;
    const Corner& corner = boundary.corners()[index];
    const auto [in, out, angle] = corner.wedges[0];
    const double first = (isFixed(boundary, in) == isFixed(boundary, out) ? 1 : 0.5) / angle;
    const auto isWhole = [](double order) { return std::abs(order - std::round(order)) < 1e-14 * order; };
    if (isWhole(first)) singularities[index] = {};
    if (isWhole(first) || first > 2.5 || singularities[index].size < 0.1) return;
    CornerWaves::Corner waves{corner.at, kI * boundary.normal({2 * out, 0}), 0, isFixed(boundary, out), {}};
    for (int n = 0; first + n / angle < kHighestOrder; ++n) {
      if (!isWhole(first + n / angle)) waves.orders.push_back(first + n / angle);
    }
    for (const double share : {0.5, 0.25, 0.75, 0.05, 0.95}) {
      waves.cut = kPi * (angle + share * (2 - angle));
      if (!escapes(corner.at, waves.ahead * std::polar(1.0, waves.cut))) continue;
      corners_.push_back(waves);
      singularities[index].exponent = kHighestOrder;
      singularities[index].size *= std::pow(narrownessAt(index), 3);
      return;
    }
  }

  std::vector<CornerWaves::Corner> corners_;
};

}  // namespace

void Tone::keepIn(Fit& fit) const {
  fit.memory = std::make_shared<Fit::Memory>();
  fit.remember<Tone>("tone", [this] { return *this; });
}

Tone Tone::of(const Fit& fit) {
  return fit.remember<Tone>("tone", [] { return Tone{kNaN}; });
}

Drum::Drum(const std::shared_ptr<const Domain>& domain, double wavenumber) : Equation(domain), law_(domain->whole()) {
  for (int region = 0; region < domain->regionCount(); ++region)
    addSpace(std::make_unique<ModeSpace>(*domain, region, wavenumber));
}

std::unique_ptr<Sequence> Drum::sequence(const std::shared_ptr<const Domain>& domain, const Solution* earlier) const {
  return std::make_unique<Spectrum>(domain, earlier);
}

ErrorKind Drum::kindOfError() const {
  return law_.freeLength == 0 && domain().regionCount() == 1 ? ErrorKind::Max : ErrorKind::Residual;
}

// A wrong slope moves the eigenvalue by its integral against the mode, which counts for more in a thin or slack drum.
void Drum::addConditions(int region, BoundaryPoint position, int index, Rows& rows) const {
  if (domain().edge({region, position.half}).interface) return addInterfaceRows(space(region), position, index, rows);
  auto [z, functional, target] = scaledCondition(space(region), position);
  const double k = space(region).oscillation;
  functional.slope *= std::max({1.0, law_.freeLength / (2 * k * law_.area), 2 / (k * k * law_.area)});
  rows.add(index, z, 0, region, functional);
}

std::optional<Values> Drum::field(const std::string& name, const Fit& fit,
                                  const std::vector<LocalPoint>& points) const {
  if (name == "gradient") return gradientByParts(fit, points);
  return name == "u" ? std::optional(fit.evaluate(pointsUnder(points))) : std::nullopt;
}

// The error leaks into the mode from its neighbours, in inverse proportion to their distance (Moler and Payne).
Uncertainty Drum::errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const {
  const Fit& own = fit.modes.empty() ? fit : fit.modes[0]->fit();
  const Tone tone = Tone::of(own);
  const double size = domain().scale() / std::sqrt(law_.area);
  const double ofNorm = std::max(1e-13, 0.01 * std::min(problem().tolerance, 1e-3));
  const Uncertainty ofU{own.error.error * (2 + tone.eigenvalue / tone.gap) * size + ofNorm * (size + std::abs(value))};
  return name == "u" || tone.eigenvalue == 0 ? ofU : gradientError(own, point, ofU);
}

std::optional<Reading> Drum::quantity(const std::string& name, const Fit& fit,
                                      const std::optional<BoundaryPart>& part) const {
  if (part || (name != "eigenvalue" && name != "frequency")) return std::nullopt;
  const Fit& own = fit.modes.empty() ? fit : fit.modes[0]->fit();
  const double eigenvalue = Tone::of(own).eigenvalue * square(domain().scale());
  const double share = own.error.error < 1 ? own.error.error / (1 - own.error.error) : kInfinity;
  const double frequency = std::sqrt(eigenvalue) / (2 * kPi);
  if (name == "eigenvalue") return Reading{eigenvalue, share * eigenvalue, own.error.kind};
  return Reading{frequency, share * frequency / (2 - std::min(share, 1.0)), own.error.kind};
}

std::vector<ProfilePoint> Drum::profile(const std::string& /*name*/, const Fit& fit, int /*loop*/, int points) const {
  const double top = 1.05 * Tone::of(fit.modes.empty() ? fit : fit.modes.back()->fit()).eigenvalue;
  std::vector<ProfilePoint> curve;
  for (int k = 1; k <= points; ++k) {
    const double modes = law_.countBelow(std::sqrt(top * k / points));
    curve.push_back(
        {top * k / points * square(domain().scale()), 0, {modes, 1e-9 * (1 + std::abs(modes)), ErrorKind::Residual}});
  }
  return curve;
}

}  // namespace lightning
