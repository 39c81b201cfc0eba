// The part of a solution that is known before the fit: it is subtracted from the boundary data and added back to u.
#pragma once

#include "lightning/approx/family.hpp"
#include "lightning/boundary/domain.hpp"

namespace lightning {

class KnownPart {
 public:
  virtual ~KnownPart() = default;

  /// Adds it under the points' functionals, as Family::add does.
  virtual void add(const Points& points, Values& values) const = 0;
  virtual void write(Script& script) const = 0;

  /// A vector field whose divergence is its real part, if it can occur in a bounded domain.
  virtual Complex primitive(Complex /*z*/) const { return 0; }

  /// Points off the boundary at which it is infinite, or has a narrow peak.
  virtual std::vector<Complex> singularities() const { return {}; }

  /// Its degree, if it is a polynomial.
  virtual int degree() const { return 0; }

  /// Away from its singularities, it varies like a basis with this many unknowns per unit length.
  virtual double density() const { return 0; }

  /// The most by which it fails to satisfy the equation, and how much that can change u between Dirichlet sides.
  virtual double misfit() const { return 0; }
  virtual double error() const { return 0; }
};

class KnownSum final : public KnownPart {
 public:
  using Parts = std::vector<std::shared_ptr<const KnownPart>>;

  /// Null if there are none.
  static std::shared_ptr<const KnownPart> of(Parts parts) {
    std::erase(parts, nullptr);
    if (count(parts) < 2) return parts.empty() ? nullptr : parts[0];
    return std::make_shared<KnownSum>(std::move(parts));
  }

  explicit KnownSum(Parts parts) : parts_(std::move(parts)) {}

  void add(const Points& points, Values& values) const override {
    for (const auto& part : parts_) part->add(points, values);
  }
  void write(Script& script) const override {
    for (const auto& part : parts_) part->write(script);
  }
  Complex primitive(Complex z) const override {
    Complex total = 0;
    for (const auto& part : parts_) total += part->primitive(z);
    return total;
  }
  std::vector<Complex> singularities() const override {
    std::vector<Complex> all;
    for (const auto& part : parts_) {
      for (const Complex z : part->singularities()) all.push_back(z);
    }
    return all;
  }
  int degree() const override {
    int most = 0;
    for (const auto& part : parts_) most = std::max(most, part->degree());
    return most;
  }
  double density() const override { return total(&KnownPart::density); }
  double misfit() const override { return total(&KnownPart::misfit); }
  double error() const override { return total(&KnownPart::error); }

 private:
  double total(double (KnownPart::*figure)() const) const {
    double sum = 0;
    for (const auto& part : parts_) sum += (*part.*figure)();
    return sum;
  }

  Parts parts_;
};

/// The user's point in the solver's units. Throws an InputError, which starts with `name`, unless it is inside.
inline Complex interiorPoint(const Domain& domain, Complex point, const std::string& name) {
  const Outline& outline = domain.whole().outline();
  const Complex z = point * outline.frame().scale;
  const auto fail = [&](const std::string& cause) {
    throw InputError(name + " " + outline.frame().describe(z) + cause, {{}, point});
  };
  const double least = 1e-9 * outline.frame().size();
  if (!(length(z) < 1e100) || !outline.contains(z) || outline.nearest(z).distance < least)
    fail(" must lie inside the domain, off its boundary");
  const Outline& region = domain.region(domain.regionAt(z)).outline();
  if (const Foot foot = region.nearest(z); foot.distance < least) {
    fail(" lies on " + domain.problem().sideName(region.edges()[foot.edge].place) + ": move it a little to one side");
  }
  return z;
}

}  // namespace lightning
