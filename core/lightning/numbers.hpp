// Points of the plane as complex numbers, and the constants every part shares.
#pragma once

#include <cmath>
#include <complex>
#include <limits>
#include <utility>

namespace lightning {

using Complex = std::complex<double>;

inline constexpr double kPi = 3.14159265358979323846;
inline constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr Complex kI{0, 1};

inline double square(double x) { return x * x; }
inline double dot(Complex a, Complex b) { return a.real() * b.real() + a.imag() * b.imag(); }
inline double cross(Complex a, Complex b) { return a.real() * b.imag() - a.imag() * b.real(); }

/// |z| without the overflow guard that makes std::abs slow: the solver scales its coordinates to about 1.
inline double length(Complex z) { return std::sqrt(dot(z, z)); }
/// a b without the library's recovery from infinities, which costs a call for each product.
inline Complex times(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}
inline Complex unit(Complex z) { return z / length(z); }
inline bool isFinite(Complex z) { return std::isfinite(z.real()) && std::isfinite(z.imag()); }

/// A container's size as the signed index type used throughout.
template <class Container>
int count(const Container& container) {
  return static_cast<int>(container.size());
}

}  // namespace lightning
