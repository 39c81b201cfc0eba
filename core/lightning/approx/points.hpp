// Batches of points in corner-local coordinates, each with the linear functional to apply there.
#pragma once

#include <vector>

#include "lightning/geometry/local_point.hpp"
#include "lightning/linalg/matrix.hpp"

namespace lightning {

/// Takes an analytic f to weight * f + slope * f'. With u = Re f and a unit normal n, du/dn = Re(n f').
struct Functional {
  double weight = 1;
  Complex slope = 0;

  // A function that is complex but not analytic goes to (weight + i imaginaryWeight) f + its derivative along `slope`.
  // A second row takes the imaginary part of that.
  double imaginaryWeight = 0;
  bool imaginary = false;

  int conductor = -1;  ///< the body of the floating conductor whose level is subtracted

  // For u = Re(conj(z) F + G), with F and G analytic, the multiples of three more terms.
  Complex potential = 0;  ///< F
  Complex laplacian = 0;  ///< F', whose real part is a quarter of the Laplacian
  Complex hessian = 0;    ///< (u_xx - u_yy) / 2 - i u_xy

  bool rate = false;  ///< it is taken of the derivative with respect to the eigenvalue

  bool fitsPack() const {
    return imaginaryWeight == 0 && !imaginary && !rate && conductor < 0 && potential == 0.0 && laplacian == 0.0 &&
           hessian == 0.0;
  }
};

/// Two points. Padding carries the zero functional.
struct PointPack {
  ComplexPack anchor;
  ComplexPack offset;
  ComplexPack slope;
  Pack weight = {0, 0};

  ComplexPack from(Complex origin) const { return (anchor - splat(origin)) + offset; }
};

/// Padded to a multiple of four points, like the rows of a Matrix.
class Points {
 public:
  void add(LocalPoint point, Functional functional = {}) {
    if (size_ % 4 == 0) packs_.resize(packs_.size() + 2, {splat(point.anchor), splat(point.offset), {}});
    PointPack& pack = packs_[size_ / 2];
    const int lane = size_++ % 2;
    pack.anchor.set(lane, point.anchor);
    pack.offset.set(lane, point.offset);
    pack.slope.set(lane, functional.slope);
    pack.weight[lane] = functional.weight;
    if (!functional.fitsPack()) {
      for (int i = count(unusual_); i < size_ - 1; ++i) unusual_.push_back(this->functional(i));
      unusual_.push_back(functional);
    }
    hasSlopes_ = hasSlopes_ || functional.slope != 0.0;
  }

  /// The listed packs alone, with as much of their functionals as packs hold.
  Points select(const int* first, const int* end) const {
    Points some;
    some.size_ = 2 * static_cast<int>(end - first);
    some.reserve(some.size_);
    for (; first != end; ++first) some.packs_.push_back(packs_[*first]);
    if (some.size_ % 4 != 0) some.packs_.push_back({some.packs_.back().anchor, some.packs_.back().offset, {}});
    some.hasSlopes_ = hasSlopes_;
    return some;
  }
  void reserve(int points) { packs_.reserve(roundUp(points, 4) / 2); }

  int size() const { return size_; }
  bool hasSlopes() const { return hasSlopes_; }
  /// Whether the packs hold the whole of every functional.
  bool fitPacks() const { return unusual_.empty(); }
  const std::vector<PointPack>& packs() const { return packs_; }
  LocalPoint point(int i) const { return {packs_[i / 2].anchor[i % 2], packs_[i / 2].offset[i % 2]}; }
  Functional functional(int i) const {
    return i < count(unusual_) ? unusual_[i] : Functional{packs_[i / 2].weight[i % 2], packs_[i / 2].slope[i % 2]};
  }

  /// Whether a point asks for the imaginary part of just what the one before it took the real part of.
  bool repeatsForImaginaryPart(int i) const {
    if (i == 0 || !functional(i).imaginary) return false;
    const Functional before = functional(i - 1);
    return !before.imaginary && before.slope == unusual_[i].slope && before.weight == unusual_[i].weight &&
           point(i - 1).offset == point(i).offset && point(i - 1).anchor == point(i).anchor;
  }

 private:
  std::vector<PointPack> packs_;
  std::vector<Functional> unusual_;  ///< all functionals up to the last that a pack cannot hold
  int size_ = 0;
  bool hasSlopes_ = false;
};

/// The same functional at each point.
inline Points pointsUnder(const std::vector<LocalPoint>& list, Functional functional = {}) {
  Points points;
  points.reserve(count(list));
  for (const LocalPoint point : list) points.add(point, functional);
  return points;
}

/// One complex number for each of some points.
struct Values {
  std::vector<ComplexPack> packs;

  explicit Values(const Points& points) : packs(points.packs().size()) {}
  Complex operator[](int i) const { return packs[i / 2][i % 2]; }
  void set(int i, Complex z) { packs[i / 2].set(i % 2, z); }
  void add(int i, Complex z) { set(i, (*this)[i] + z); }

  Complex total() const {
    ComplexPack result;
    for (const ComplexPack& pack : packs) result = result + pack;
    return {sum(result.re), sum(result.im)};
  }
};

}  // namespace lightning
