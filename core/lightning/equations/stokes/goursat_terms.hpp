// The biharmonic functions that poles and series cannot make: constants, the flows that carry a force or a torque out
// of a hole, and those of a corner where the velocity jumps or a slit ends.
#pragma once

#include "lightning/approx/exterior.hpp"
#include "lightning/equations/stokes/goursat.hpp"

namespace lightning {

/// A few functions with real coefficients, evaluated together.
class GoursatTerms : public Family {
 public:
  int columns() const final { return columns_; }
  void fill(const Points& points, Matrix& matrix, int first) const final;
  void add(const Points& points, const double* coefficients, Values& values) const final;
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const final;
  std::optional<Complex> place(int column) const final;

  /// What a functional takes of one function.
  struct Parts {
    Complex value;
    Complex gradient;
    Complex potential;
    Complex laplacian;
    Complex hessian;

    Complex under(const Functional& functional) const;
  };

 protected:
  GoursatTerms(int columns, std::vector<Complex> singularities, double unit)
      : unit_(unit), columns_(columns), singularities_(std::move(singularities)) {}

  virtual void evaluate(LocalPoint z, std::vector<Parts>& parts) const = 0;

  double unit_;

 private:
  template <class Use>
  void forEachPoint(const Points& points, Use use) const;

  int columns_;
  std::vector<Complex> singularities_;
};

/// The constant, and a uniform pressure. A fit with only velocities given sees neither.
class Constants final : public GoursatTerms {
 public:
  Constants(const Frame& frame, double unit)
      : GoursatTerms(2, {}, unit), centre_(frame.centre()), size_(frame.size()) {}
  void write(Script& script, const double* coefficients) const override;

 private:
  void evaluate(LocalPoint z, std::vector<Parts>& parts) const override;

  Complex centre_;
  double size_;
};

/// Re(P log v), for a P that makes it single-valued: the flows of a force and of a torque. Round a slit, multiples of v
/// and v^2 are added that keep the gradient bounded at its tips.
class HoleTerms final : public GoursatTerms {
 public:
  enum class Extra {
    None,
    Source,  ///< P = i: fluid comes out of the hole, and the stream function has several values
    Load,    ///< P = r^2: the hole bears some of a plate's load
  };

  HoleTerms(const Hole& hole, Extra extra, double unit);
  void write(Script& script, const double* coefficients) const override;
  double conjugateChange(const Points& path, const double* coefficients) const override;

 private:
  /// P = conj(y) (a + load y) + conj(a) y + b, where y is measured from the chart's origin.
  struct Term {
    Complex a;
    Complex b;
    double load = 0;
    Complex linear = 0;  ///< the multiples of v and v^2
    Complex quadratic = 0;

    Complex at(Complex y) const { return 2 * dot(a, y) + load * std::norm(y) + b; }
  };

  void evaluate(LocalPoint z, std::vector<Parts>& parts) const override { evaluate(z, 0, parts); }
  void evaluate(LocalPoint z, double turns, std::vector<Parts>& parts) const;

  SeriesVariable variable_;
  std::vector<Term> terms_;
};

/// Taylor's scraping flows, whose velocity depends only on the angle about a corner. They take up a jump exactly.
class JumpTerms final : public GoursatTerms {
 public:
  JumpTerms(const PoleString& string, double unit)
      : GoursatTerms(2, {string.ray.origin(), string.ray.end()}, unit), string_(string) {}
  void write(Script& script, const double* coefficients) const override;

 private:
  void evaluate(LocalPoint z, std::vector<Parts>& parts) const override;

  PoleString string_;
};

/// Two cuts from one corner divide the domain there into sectors. The difference of their logarithms tends to another
/// constant in each, so it carries the steps in force, torque and pressure from one to the next, and a second jump.
class SectorTerms final : public GoursatTerms {
 public:
  SectorTerms(const PoleString& first, const PoleString& second, bool jump, double unit);
  void write(Script& script, const double* coefficients) const override;

 private:
  void evaluate(LocalPoint z, std::vector<Parts>& parts) const override;

  PoleString first_;
  PoleString second_;
  double size_;
};

}  // namespace lightning
