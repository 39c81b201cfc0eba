#include "lightning/equations/stokes/plate.hpp"

#include "lightning/equations/sources/particular.hpp"
#include "lightning/equations/stokes/biharmonic_space.hpp"
#include "lightning/solve/error_estimate.hpp"

namespace lightning {
namespace {

class PlateSpace final : public BiharmonicSpace {
 public:
  explicit PlateSpace(const Domain& domain) : BiharmonicSpace(domain, 1 / domain.whole().frame().size()) {
    const Outline& outline = boundary.outline();
    known = makeParticularSolution(domain.problem().source.value_or(Formula()), outline, domain.problem().tolerance, 2);
    std::fill(extras_.begin(), extras_.end(), HoleTerms::Extra::Load);
    Points points;
    for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
      for (const double u : {0.0, 0.2, 0.4}) {
        points.add(boundary.point({half, u}));
        points.add(boundary.point({half, u}), {0, boundary.normal({half, u}) * boundary.frame().size() / 8.0});
      }
    }
    Values values(points);
    known->add(points, values);
    for (int i = 0; i < points.size(); ++i) scales.magnitude = std::max(scales.magnitude, std::abs(values[i].real()));
    scales.variation = scales.magnitude;
    scales.noise = scales.magnitude * boundary.frame().rounding() / boundary.frame().size() / 4;
    scales.amplification = 3;
    for (int edge = 0; edge < count(outline.edges()); ++edge) {
      markCorner(edge, std::min(4.0, 1 + clampedExponent(std::max(kPi * outline.angleAfter(edge), 1e-3))), false);
    }
  }
};

}  // namespace

Plate::Plate(const std::shared_ptr<const Domain>& domain) : Equation(domain) {
  if (const auto given = problem().parameters.find("poissonRatio"); given != problem().parameters.end())
    poissonRatio_ = std::get<double>(given->second);
  addSpace(std::make_unique<PlateSpace>(*domain));
}

void Plate::addConditions(int region, BoundaryPoint position, int index, Rows& rows) const {
  const auto& here = static_cast<const PlateSpace&>(space(region));
  const LocalPoint z = here.boundary.point(position);
  const double weight = here.weightAt(z);
  rows.add(index, z, 0, region, {weight});
  rows.add(index, z, 0, region, {0, weight * here.reachAt(position) / 4 * here.boundary.normal(position)});
}

Functional Plate::moment(double mean, Complex deviation) const {
  const double scale = square(domain().scale());
  return {.weight = 0,
          .laplacian = -2 * (1 + poissonRatio_) * mean * scale,
          .hessian = -(1 - poissonRatio_) * deviation * scale};
}

std::vector<Functional> Plate::functionalsOf(const std::string& name) const {
  if (name == "u") return {{}};
  if (name == "gradient") return {{0, domain().scale()}, {0, kI * domain().scale()}};
  if (name == "momentX") return {moment(1, 1)};
  if (name == "momentY") return {moment(1, -1)};
  if (name == "momentXY") return {moment(0, kI)};
  if (name == "moment") return {moment(0, 1), moment(0, kI), moment(1, 0)};
  return {};
}

std::optional<Values> Plate::field(const std::string& name, const Fit& fit,
                                   const std::vector<LocalPoint>& points) const {
  const std::vector<Functional> functionals = functionalsOf(name);
  if (functionals.empty()) return std::nullopt;
  Values values = fit.evaluate(pointsUnder(points, functionals[0]));
  if (name == "moment") {
    const Values mean = fit.evaluate(pointsUnder(points, functionals[2]));
    for (int i = 0; i < count(values.packs); ++i)
      values.packs[i] = {abs(mean.packs[i].re) + sqrt(norm(values.packs[i]))};
  }
  for (ComplexPack& pack : values.packs) pack = name == "gradient" ? conj(pack) : ComplexPack{pack.re};
  return values;
}

Uncertainty Plate::errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const {
  if (name == "u") return errorNear(fit, point);
  // The smooth part of the error, and the misfit of the load, vary over a fraction of the plate's width.
  const Complex sides = (space(0).boundary.frame().high - space(0).boundary.frame().low) / domain().scale();
  const double rate = 6 / std::min(sides.real(), sides.imag());
  double error = fit.everywhere.error * (name == "gradient" ? rate : square(rate)) + 4 * kEpsilon * std::abs(value);
  for (const Functional& functional : functionalsOf(name))
    error += spreadOfResponses(fit, pointsUnder({point}, functional));
  return {error};
}

}  // namespace lightning
