// The local variable w(z) in which a family of functions is rational.
#pragma once

#include "lightning/approx/points.hpp"
#include "lightning/geometry/box.hpp"
#include "lightning/io/script.hpp"

namespace lightning {

/// Either w = z - origin, or w = sqrt((z - origin) / (z - end)): the paper's device for slits (section 5). That maps
/// the plane, less a cut from origin to end, onto Re w > 0. So any pole with Re w < 0 is outside the domain: it lies
/// on the second sheet, behind the cut.
class Chart {
 public:
  struct Image {
    ComplexPack w;
    ComplexPack derivative;
  };

  explicit Chart(Complex origin) : origin_(origin) {}

  /// The cut is a circular arc that turns left through `turn`.
  Chart(Complex origin, Complex end, double turn)
      : origin_(origin), end_(end), turn_(turn), rotation_(std::polar(1.0, turn / 2)), hasCut_(true) {}

  bool hasCut() const { return hasCut_; }
  Complex origin() const { return origin_; }
  Complex end() const { return end_; }
  double turn() const { return turn_; }
  /// Holds the cut, or else the origin.
  Box box() const {
    if (!hasCut_) return Box::at(origin_);
    return Box::at(origin_).with(Box::at(end_)).widened(length(end_ - origin_) / 2 * std::abs(std::tan(turn_ / 4)));
  }
  Chart reversed() const { return {end_, origin_, -turn_}; }

  ComplexPack map(const PointPack& z) const {
    if (!hasCut_) return z.from(origin_);
    return sqrt(z.from(origin_) * reciprocal(toEnd(z)) * splat(rotation_));
  }

  Image mapWithDerivative(const PointPack& z) const {
    const ComplexPack w = map(z);
    if (!hasCut_) return {w, splat(Complex(1))};
    return {w, w * logDerivative(z)};
  }

  /// w'/w on a chart with a cut.
  ComplexPack logDerivative(const PointPack& z) const {
    return reciprocal(awayFromZero(z.from(origin_))) * reciprocal(toEnd(z)) * splat((origin_ - end_) / 2.0);
  }

  Complex map(LocalPoint z) const { return map(PointPack{splat(z.anchor), splat(z.offset), {}})[0]; }

  /// w as an expression in z.
  std::string expression() const {
    if (!hasCut_) return Script::from(origin_);
    return "sqrt(" + Script::number(rotation_) + " * " + Script::from(origin_) + " / " + Script::from(end_) + ")";
  }

  /// The image of z = infinity on a chart with a cut.
  Complex infinity() const { return std::polar(1.0, turn_ / 4); }

  /// The point of the cut where |w| = size, as an offset from the origin.
  Complex onCut(double size) const { return (end_ - origin_) * square(size) / (square(size) + rotation_); }

 private:
  /// Keeps values finite exactly at a branch point.
  static ComplexPack awayFromZero(ComplexPack z) { return {z.re + 1e-100, z.im}; }
  ComplexPack toEnd(const PointPack& z) const { return awayFromZero(z.from(end_)); }

  Complex origin_;
  Complex end_;
  double turn_ = 0;
  Complex rotation_ = 1;
  bool hasCut_ = false;
};

}  // namespace lightning
