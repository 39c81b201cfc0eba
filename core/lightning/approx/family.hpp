// A family of analytic functions. The solution is the real part of a combination of several families.
#pragma once

#include <optional>

#include "lightning/approx/points.hpp"
#include "lightning/geometry/box.hpp"
#include "lightning/io/script.hpp"

namespace lightning {

/// How fast the basis can vary near two points of the boundary.
struct Resolution {
  Pack density = {0, 0};                  ///< unknowns per unit length
  Pack nearest = {kInfinity, kInfinity};  ///< distance to the nearest singularity
};

class Family {
 public:
  virtual ~Family() = default;

  /// Real unknowns. A complex coefficient a - ib takes two: the real and imaginary parts of its function.
  virtual int columns() const = 0;

  /// Writes each function's real part, under the points' functionals, to the columns from `first` on.
  virtual void fill(const Points& points, Matrix& matrix, int first) const = 0;

  /// Adds the combination with these coefficients, under the points' functionals.
  virtual void add(const Points& points, const double* coefficients, Values& values) const = 0;

  /// Adds this family's share to the resolution at each pack of points.
  virtual void addResolution(const Points& points, std::vector<Resolution>& resolution) const = 0;

  /// Where a column's function is large; nothing if it is large everywhere.
  virtual std::optional<Complex> place(int /*column*/) const { return std::nullopt; }

  /// A box outside which each function is analytic up to infinity, but for a real multiple of a logarithm, and not much
  /// larger than on the boundary. Nothing if there is none. It lets distant families be summed together.
  virtual std::optional<Box> extent() const { return std::nullopt; }
  /// The multiple of log z in the combination, far away.
  virtual double growth(const double* /*coefficients*/) const { return 0; }
  /// Fills some of the columns: each pair has one of its own, ascending, and where in the matrix that goes.
  using Choice = std::vector<std::pair<int, int>>;
  virtual void fillSome(const Points& points, Matrix& matrix, const Choice& choice) const;

  /// Called once with the sample points, before any use of `fill` or `add`.
  virtual void adaptTo(const Points& /*samples*/) {}

  /// Whether that does anything, for a family with an extent.
  virtual bool adapts() const { return false; }

  /// Writes statements that add the combination to f.
  virtual void write(Script& script, const double* coefficients) const = 0;

  /// The change in the combination's imaginary part along a path of closely spaced points.
  virtual double conjugateChange(const Points& path, const double* coefficients) const;
};

}  // namespace lightning
