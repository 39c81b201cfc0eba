// Let v' be the derivative of v by the eigenvalue, less any solution. Then Green's identity makes the integral of u v
// that of v' du/dn - u dv'/dn round the boundary.
#include "lightning/equations/drum/inner_products.hpp"

#include <algorithm>

#include "lightning/boundary/quadrature.hpp"
#include "lightning/linalg/kernels.hpp"

namespace lightning {
namespace {

/// Intervals of a few samples each, none far longer than its distance from the corner.
std::vector<std::vector<double>> knotsAmong(const std::vector<BoundaryPoint>& samples, int halves) {
  std::vector<std::vector<double>> knots(halves);
  for (int i = 0; i < count(samples); ++i) {
    const auto [half, u] = samples[i];
    const bool last = i + 1 == count(samples) || samples[i + 1].half != half;
    std::vector<double>& own = knots[half];
    if (u > 0 && (own.empty() || i % 5 == 0)) own.push_back(u);
    if (last) own.push_back(0.5);
    while (count(own) > 1 && own.back() > 3 * own.end()[-2])
      own.insert(own.end() - 1, std::min(3 * own.end()[-2], 0.7 * own.back()));
  }
  return knots;
}

/// Points with their values, and with their normal derivatives times their weights.
std::pair<Points, Points> nodesRound(const Boundary& boundary, const std::vector<BoundaryPoint>& samples) {
  constexpr int kPower = 6;  // crowds the nodes of the first interval, where the slope may be infinite
  const int size = std::clamp(static_cast<int>(3 - 0.7 * std::log10(boundary.problem().tolerance)), 4, 12);
  const std::array rules = {gaussLegendre(2 * size), gaussLegendre(size)};
  const auto knots = knotsAmong(samples, boundary.halfEdgeCount());
  std::pair<Points, Points> nodes;
  for (int half = 0; half < count(knots); ++half) {
    for (int k = 0; k < count(knots[half]); ++k) {
      const double low = k == 0 ? 0 : knots[half][k - 1];
      const double width = knots[half][k] - low;
      const int power = k == 0 ? kPower : 1;
      for (const auto& [node, weight] : rules[std::min(k, 1)]) {
        const double stretch = width * std::pow((1 + node) / 2, power - 1);
        const BoundaryPoint position{half, low + stretch * (1 + node) / 2};
        const double span = weight / 2 * power * stretch * boundary.speed(position);
        if (!std::isfinite(span)) continue;
        nodes.first.add(boundary.point(position));
        nodes.second.add(boundary.point(position), {0, span * boundary.normal(position)});
      }
    }
  }
  return nodes;
}

}  // namespace

Points ratesOf(const Points& points) {
  Points rates;
  rates.reserve(points.size());
  for (int i = 0; i < points.size(); ++i) {
    Functional functional = points.functional(i);
    functional.rate = true;
    rates.add(points.point(i), functional);
  }
  return rates;
}

Matrix innerProducts(const Fit& fit, const Matrix& coefficients, const Matrix& corrections) {
  constexpr int kBlock = 256;
  const int size = coefficients.columns();
  Matrix products(size, size);
  for (int region = 0, first = 0; region < count(fit.regions);
       first += fit.regions[region++].discretisation.basis.columns()) {
    const Basis& basis = fit.regions[region].discretisation.basis;
    const auto ownRows = [&](const Matrix& all) {
      Matrix own(basis.columns(), size);
      for (int j = 0; j < size; ++j) std::copy_n(all.column(j) + first, basis.columns(), own.column(j));
      return own;
    };
    // The functions at some of the points, and their rates.
    const auto evaluate = [&, own = ownRows(coefficients), less = ownRows(corrections)](const Points& all, int start) {
      Points points;
      for (int i = start; i < std::min(start + kBlock, all.size()); ++i) points.add(all.point(i), all.functional(i));
      Matrix terms(points.size(), basis.columns());
      basis.fill(points, terms);
      std::pair result(product(terms, own), product(terms, less));
      basis.fill(ratesOf(points), terms);
      subtractProduct(result.second, terms, own);
      return result;
    };
    const auto [plain, slopes] =
        nodesRound(fit.equation->domain().region(region), fit.regions[region].discretisation.mesh.samples);
    for (int start = 0; start < plain.size(); start += kBlock) {
      const auto [values, negatedRates] = evaluate(plain, start);
      const auto [normals, negatedNormalRates] = evaluate(slopes, start);
      subtractProduct(products, transposed(normals), negatedRates);
      subtractProduct(products, transposed(values), negatedProduct(negatedNormalRates, identity(size)));
    }
  }
  return products;
}

}  // namespace lightning
