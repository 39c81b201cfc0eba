// One step's bases, their fitted coefficients, and how well they meet the boundary conditions.
#pragma once

#include <mutex>

#include "lightning/approx/discretisation.hpp"
#include "lightning/linalg/least_squares.hpp"
#include "lightning/solve/equation.hpp"

namespace lightning {

/// Only a direct sum is sure to give the conjugate round holes.
enum class Summation { Fast, Direct };

struct RegionFit {
  Discretisation discretisation;
  std::vector<double> coefficients = {};
  Residual residual = {};
  std::vector<std::vector<double>> perturbations = {};  ///< coefficients of the responses that estimateError found

  std::shared_ptr<const FastSum> fast = {};  ///< null for a small basis

  /// Without the known part or the constant.
  Values evaluate(const Points& points, Summation summation = Summation::Fast) const {
    return fast && summation == Summation::Fast ? fast->evaluate(points)
                                                : discretisation.basis.evaluateDirectly(points, coefficients);
  }
};

struct Fit {
  std::shared_ptr<const Equation> equation;
  std::vector<RegionFit> regions = {};
  double constant = 0;  ///< added to the solution, where the conditions leave that free
  /// If the constant makes some mean of u over the boundary right: to within this.
  std::optional<double> errorOfMean = {};

  Uncertainty error = {};       ///< in the problem's norm
  Uncertainty everywhere = {};  ///< in the maximum norm
  Conditioning conditioning = {};
  int rows = 0;
  /// Of a sequence: all its modes so far. The rest of the fit is the first one's, but for the error, which is the
  /// largest.
  std::vector<std::shared_ptr<const Solution>> modes = {};
  std::string shortfall = {};  ///< why a sequence has not converged

  /// Results that took further solves, kept by name. A fit may be read from several threads.
  struct Memory {
    std::recursive_mutex mutex;
    std::map<std::string, std::shared_ptr<const void>> results;
  };
  std::shared_ptr<Memory> memory = std::make_shared<Memory>();

  template <class Result, class Make>
  Result remember(const std::string& name, Make make) const {
    const std::lock_guard lock(memory->mutex);
    auto& kept = memory->results[name];
    if (!kept) kept = std::make_shared<Result>(make());
    return *static_cast<const Result*>(kept.get());
  }

  int unknowns() const;
  int worstRegion() const;
  const Residual& residual() const { return regions[worstRegion()].residual; }

  double amplification() const { return error.error / residual().error; }

  /// The conditions at all sample points. Also adapts each basis to them.
  Rows prepare();

  /// Step 2d. The system refers to the fit and to the conditions. Held columns are zero in it.
  LinearSystem assemble(const Rows& conditions) const;

  /// The left-hand side of each row.
  std::vector<double> apply(const Rows& conditions, const Coefficients& coefficients) const;
  /// The unknowns of the whole system, region by region.
  std::vector<std::vector<double>> split(const std::vector<double>& x) const;
  void setCoefficients(const std::vector<double>& x);

  /// The solution under the points' functionals, whether or not they are in the domain.
  Values evaluate(int region, const Points& points, Summation summation = Summation::Fast) const;
  Values evaluate(const Points& points, Summation summation = Summation::Fast) const;
};

/// Fits other data with a fit's basis and samples, by the factorisation that the fit left.
class Refit {
 public:
  /// The right-hand side of a row, given its region and its point.
  using Data = std::function<double(int region, BoundaryPoint position)>;

  Refit(const Fit& fit, const Rows& conditions, Resolver resolver);

  /// The coefficients, region by region.
  std::vector<std::vector<double>> operator()(const Fit& fit, const Data& data) const;

 private:
  std::vector<std::pair<int, BoundaryPoint>> rows_;
  Resolver resolver_;
};

}  // namespace lightning
