#include "lightning/equations/helmholtz/wave_space.hpp"

#include "lightning/approx/exterior.hpp"
#include "lightning/equations/helmholtz/screen_series.hpp"
#include "lightning/equations/helmholtz/wave_poles.hpp"
#include "lightning/equations/helmholtz/waves.hpp"
#include "lightning/equations/second_order/regularity.hpp"
#include "lightning/equations/second_order/wave_series.hpp"

namespace lightning {
namespace {

constexpr double kMostRadians = 400;

class IncidentWaves final : public KnownPart {
 public:
  IncidentWaves(double wavenumber, std::optional<double> angle, std::vector<Complex> sources)
      : k_(wavenumber), angle_(angle), sources_(std::move(sources)) {}

  void add(const Points& points, Values& values) const override {
    const Complex wavevector = std::polar(k_, angle_.value_or(0));
    for (int i = 0; i < points.size(); ++i) {
      const Functional functional = points.functional(i);
      const Complex weight(functional.weight, functional.imaginaryWeight);
      const LocalPoint z = points.point(i);
      Complex total = 0;
      if (angle_)
        total = std::polar(1.0, dot(wavevector, z.rounded())) * (weight + kI * dot(wavevector, functional.slope));
      for (const Complex source : sources_) {
        const Complex w = z.from(source) + 1e-150;
        total += weight * hankel0(k_ * length(w)) - k_ * dot(unit(w), functional.slope) * hankel1(k_ * length(w));
      }
      values.add(i, functional.imaginary ? -kI * total : total);
    }
  }
  void write(Script& script) const override {
    if (angle_) script.add(1, "* exp(1j * real(" + Script::number(std::polar(k_, -*angle_)) + " * z))");
    for (const Complex source : sources_)
      script.add(1, "* besselh(0, " + Script::number(k_) + " * abs" + Script::from(source) + ")");
  }
  std::vector<Complex> singularities() const override { return sources_; }

 private:
  double k_;
  std::optional<double> angle_;
  std::vector<Complex> sources_;
};

}  // namespace

WaveSpace::WaveSpace(const Domain& domain, int region) : FunctionSpace(domain, region) {
  const Problem& problem = domain.problem();
  oscillation = domain.material(region).index.value_or(1) * *problem.wavenumber / domain.scale();
  branchCuts = false;
  complexValued = true;
  components.push_back({.imaginary = true});
  unknownsPerPole = 4;
  std::vector<Complex> sources;
  for (const Complex point : problem.incident.points) {
    const Complex z = interiorPoint(domain, point, "the point source");
    if (domain.regionAt(z) == region) {
      sources.push_back(z);
    } else {
      features.push_back({z, 0});
    }
  }
  // A plane wave solves the equation in every region of the background, which then has only the scattered part to fit.
  known = std::make_shared<IncidentWaves>(
      oscillation, domain.material(region).index.value_or(1) == 1 ? problem.incident.angle : std::nullopt,
      std::move(sources));
  analyseConditions(*this);
  checkSupport();
}

void WaveSpace::checkSupport() const {
  const auto& edges = boundary.outline().edges();
  for (int e = 0; e < count(edges); ++e) {
    if (jumps[2 * e + 1] && boundary.problem().errorNorm == ErrorNorm::Max) {
      refuseAtEnd(boundary, e,
                  R"(a jump in Dirichlet data together with "wavenumber", unless "errorNorm" is "weighted",)");
    }
  }
  if (const double radians = oscillation * boundary.frame().size(); radians > kMostRadians) {
    throw InputError("wavenumber: k times the shape's size is " + formatNumber(radians, 3) + "; the limit is " +
                     formatNumber(kMostRadians));
  }
}

void WaveSpace::addPoles(Basis& basis, const Chart& chart, std::vector<Pole> poles, double crowding) const {
  basis.emplace<WavePoles>(oscillation, chart.origin(), poles, crowding);
}

void WaveSpace::addSeries(Basis& basis, const SeriesVariable& variable, int degree) const {
  basis.emplace<WaveSeries>(oscillation, variable, degreeInRange(oscillation, variable, degree));
}

// No outgoing wave is regular everywhere, so an unbounded domain has the holes' series alone.
void WaveSpace::addSmoothPart(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const {
  const Frame& frame = boundary.frame();
  if (boundary.outline().isBounded())
    addSeries(basis, SeriesVariable::inside(frame.centre(), frame.size() / 2), degrees[0]);
  const auto& edges = boundary.outline().edges();
  for (const Hole& hole : exterior.holes()) {
    if (!hole.variable.chart().hasCut()) {
      addSeries(basis, hole.variable, degrees[hole.cycle]);
      continue;
    }
    // A soft screen keeps u continuous, and a hard one du/dn.
    const auto edge =
        std::find_if(edges.begin(), edges.end(), [&](const Edge& each) { return each.cycle == hole.cycle; });
    const Condition& condition = domain.problem().side(edge->place).condition;
    const bool hard =
        condition.kind == ConditionKind::Neumann && condition.value.isConstant() && condition.value({}) == 0.0;
    basis.emplace<ScreenSeries>(oscillation, hole.variable, degrees[hole.cycle],
                                ScreenSeries::Layers{!hard, condition.kind != ConditionKind::Dirichlet});
  }
}

}  // namespace lightning
