// All that the refinement loop, the readings and the pictures ask of an equation. docs/architecture.md says how to add
// one.
#pragma once

#include "lightning/approx/function_space.hpp"
#include "lightning/problem/problem_type.hpp"
#include "lightning/solve/reading.hpp"

namespace lightning {

struct Fit;
class Refit;
class Solution;

/// Why the loop ended.
enum class Outcome { Running, Converged, TooLarge, Stalled, Rounding, Source };

/// Finds an answer that has several modes, each by a refinement loop of its own.
class Sequence {
 public:
  virtual ~Sequence() = default;
  /// Finds one more, and sets the fit to stand for all so far.
  virtual Outcome next(Fit& fit) = 0;
};

/// Each row asks that the fitted functions of one or two regions, each under a functional, sum to its target.
struct Rows {
  explicit Rows(const Domain& domain) : points(domain.regionCount()), rowsOf(domain.regionCount()) {}

  /// A row at z for the functions of one region, or of the two that meet there.
  void add(int position, LocalPoint z, double target, int region, const Functional& own, int neighbour = -1,
           const Functional& across = {});

  // By region: its points, and the row of each, ascending.
  std::vector<Points> points;
  std::vector<std::vector<int>> rowsOf;

  // By row.
  std::vector<double> targets;
  std::vector<int> positions;  ///< the index of the boundary point that it came from
};

/// By region.
using Coefficients = std::vector<std::vector<double>>;

/// A linear condition on the fit as a whole, such as a total flux. It is met exactly.
struct Constraint {
  std::function<double(const Coefficients&)> value;
  double target = 0;
};

/// An equation, posed on one domain. Points are in the solver's units, and values in the user's.
class Equation {
 public:
  explicit Equation(std::shared_ptr<const Domain> domain)
      : domain_(std::move(domain)), type_(typeOf(domain_->problem())) {}
  virtual ~Equation() = default;

  const Domain& domain() const { return *domain_; }
  const Problem& problem() const { return domain_->problem(); }
  const ProblemType& type() const { return type_; }
  const FunctionSpace& space(int region) const { return *spaces_[region]; }

  /// Adds the rows of the conditions at some points of a region's boundary, less what the known parts supply.
  void addRows(int region, const std::vector<BoundaryPoint>& positions, Rows& rows) const;

  /// The largest over the regions' known parts: see KnownPart.
  double misfit() const { return misfit_; }
  double knownError() const { return knownError_; }

  /// Whether the solution has more than one value at some points of the boundary: on slits, or at jumps.
  bool isTwoValued() const { return twoValued_; }

  /// Equal for two problems if a plan of poles for one suits the other, given the same shape and conditions.
  virtual std::string signature() const { return ""; }

  /// Null if its answer is one fit. `earlier` is a solution on a nearby shape, or null.
  virtual std::unique_ptr<Sequence> sequence(const std::shared_ptr<const Domain>& /*domain*/,
                                             const Solution* /*earlier*/) const {
    return nullptr;
  }

  /// One for each that the bases' held columns name. The fit has no coefficients yet.
  virtual std::vector<Constraint> constraints(const Fit& /*fit*/) const { return {}; }

  /// Sets whatever the conditions leave free, once the coefficients are found.
  virtual void normalise(Fit& /*fit*/) const {}

  /// Whether the residual itself bounds the error, as by a maximum principle.
  virtual bool residualIsBound() const { return false; }

  /// Otherwise, a bound on the error: infinite if it needs a finer basis. Where there is none, or it is out of the
  /// tolerance's reach, the loop estimates instead.
  virtual std::optional<double> bound(const Fit& /*fit*/, const Refit& /*refit*/) const { return std::nullopt; }

  /// For a fit whose error is far above its residual: a sentence that names the cause, and one that says what to try.
  virtual std::pair<std::string, std::string> explainSensitivity(const Fit& /*fit*/) const {
    return {"The problem is ill-conditioned", ""};
  }

  /// A doubt about the finished solve that its error does not show, or else empty.
  virtual std::string warning(const Fit& /*fit*/) const { return ""; }

  /// A field's values, with a pair as x + i y; nothing if it has no such field.
  virtual std::optional<Values> field(const std::string& name, const Fit& fit,
                                      const std::vector<LocalPoint>& points) const = 0;
  virtual Uncertainty errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const = 0;

  /// Of the whole problem, or of a part of its boundary; nothing if it has no such quantity.
  virtual std::optional<Reading> quantity(const std::string& name, const Fit& fit,
                                          const std::optional<BoundaryPart>& part) const = 0;

  /// At about this many points; empty if it has no such profile, or the loop has none.
  virtual std::vector<ProfilePoint> profile(const std::string& /*name*/, const Fit& /*fit*/, int /*loop*/,
                                            int /*points*/) const {
    return {};
  }
  virtual std::optional<Table> table(const std::string& /*name*/, const Fit& /*fit*/) const { return std::nullopt; }

 protected:
  /// The constructor must add one for each region, in order. All then share the largest of their scales.
  void addSpace(std::unique_ptr<FunctionSpace> space);

  /// Adds the rows of the conditions at one point, scaled so that their mismatch has the units of the solution.
  virtual void addConditions(int region, BoundaryPoint position, int index, Rows& rows) const = 0;

 private:
  std::shared_ptr<const Domain> domain_;
  const ProblemType& type_;
  std::vector<std::unique_ptr<FunctionSpace>> spaces_;
  bool twoValued_ = false;
  double misfit_ = 0;
  double knownError_ = 0;
};

}  // namespace lightning
