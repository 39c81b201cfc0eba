#include "lightning/picture/subject.hpp"

#include <algorithm>

namespace lightning {
namespace {

using List = std::vector<LocalPoint>;

Subject errorAgainst(const Solution& solution, const Solution& reference) {
  if (reference.domain().scale() != solution.domain().scale() || &reference.type() != &solution.type()) {
    throw InputError("a picture of the error needs two solutions of the same problem");
  }
  const double unit = std::clamp(solution.error(), 1e-200, 1e200);
  const auto difference = [&solution, &reference, unit](const List& points) {
    // The first component's value holds the second as its imaginary part.
    const std::vector<Functional>& components = solution.equation().space(0).components;
    Values values = solution.fit().evaluate(pointsUnder(points, components[0]));
    const Values better = reference.fit().evaluate(pointsUnder(points, components[0]));
    const bool complex = count(components) == 2;
    for (int i = 0; i < count(points); ++i) {
      const Complex gap = (values[i] - better[i]) / unit;
      values.set(i, complex ? gap : gap.real());
    }
    return values;
  };
  return {Shading::Modulus, difference, unit, std::min(reference.error(), unit)};
}

Subject termOf(const Solution& solution, int index) {
  for (int region = 0; region < count(solution.fit().regions) && index >= 0; ++region) {
    const RegionFit& part = solution.fit().regions[region];
    if (index >= count(part.discretisation.poles)) {
      index -= count(part.discretisation.poles);
      continue;
    }
    const PoleLocation& pole = part.discretisation.poles[index];
    std::vector<double> coefficients(part.coefficients.size());
    double amplitude = 0;
    for (int k = pole.firstColumn; k < pole.firstColumn + pole.columns; ++k) {
      amplitude = std::hypot(amplitude, coefficients[k] = part.coefficients[k]);
    }
    const auto term = [&solution, &part, coefficients, region](const List& points) {
      Values values = part.discretisation.basis.evaluate(pointsUnder(points), coefficients);
      for (int i = 0; i < count(points) && solution.domain().regionCount() > 1; ++i) {
        if (solution.domain().regionAt(points[i].rounded()) != region) values.set(i, 0);
      }
      return values;
    };
    return {.shading = Shading::Scalar, .values = term, .amplitude = amplitude};
  }
  throw InputError("there is no such pole: the solution has " + std::to_string(solution.poles().size()));
}

const PictureType& choosePicture(const ProblemType& type, const PictureOptions& options) {
  const std::array<const char*, 3> fields = {"u", "gradient", "map"};
  const std::string field = options.field.empty() ? fields.at(static_cast<int>(options.quantity)) : options.field;
  if (const PictureType* found = type.picture(field)) return *found;
  std::string known;
  for (const PictureType& each : type.pictures) known += (known.empty() ? "\"" : ", \"") + each.field + "\"";
  throw InputError("this type of problem has no picture of \"" + field + "\", but only of " + known);
}

}  // namespace

Subject subjectOf(const Solution& solution, const PictureOptions& options, double pixel) {
  if (options.pole) return termOf(solution, *options.pole);
  if (options.against != nullptr) return errorAgainst(solution, *options.against);
  const PictureType& type = choosePicture(solution.type(), options);
  const double unit = type.shading == Shading::Modulus ? 1 / pixel : 1;
  const auto field = [&solution, &type, unit](const List& points) {
    Values values = solution.equation().field(type.field, solution.fit(), points).value();
    for (int i = 0; i < count(values.packs) && unit != 1; ++i) values.packs[i] = values.packs[i] * splat(1 / unit);
    return values;
  };
  return {.shading = type.shading, .values = field, .unit = unit, .unbounded = type.unbounded};
}

}  // namespace lightning
