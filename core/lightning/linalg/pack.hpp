// Two doubles at a time. The compiler's vector type becomes SIMD in WebAssembly and on native targets alike.
#pragma once

#include <cmath>

#include "lightning/numbers.hpp"

namespace lightning {

using Pack = double __attribute__((vector_size(16), may_alias));

inline Pack splat(double x) { return Pack{x, x}; }
inline double sum(Pack p) { return p[0] + p[1]; }
inline Pack min(Pack a, Pack b) { return b < a ? b : a; }
inline Pack abs(Pack a) { return a < 0 ? -a : a; }

inline Pack sqrt(Pack a) {
#ifdef __wasm_simd128__
  return __builtin_wasm_sqrt_f64x2(a);
#else
  return Pack{std::sqrt(a[0]), std::sqrt(a[1])};
#endif
}

/// Two complex numbers.
struct ComplexPack {
  Pack re = {0, 0};
  Pack im = {0, 0};

  Complex operator[](int lane) const { return {re[lane], im[lane]}; }
  void set(int lane, Complex z) {
    re[lane] = z.real();
    im[lane] = z.imag();
  }
};

inline ComplexPack splat(Complex z) { return {splat(z.real()), splat(z.imag())}; }
inline ComplexPack operator+(ComplexPack a, ComplexPack b) { return {a.re + b.re, a.im + b.im}; }
inline ComplexPack operator-(ComplexPack a, ComplexPack b) { return {a.re - b.re, a.im - b.im}; }
inline ComplexPack operator*(ComplexPack a, Pack b) { return {a.re * b, a.im * b}; }
inline ComplexPack operator*(ComplexPack a, ComplexPack b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}
inline ComplexPack conj(ComplexPack a) { return {a.re, -a.im}; }
inline Pack norm(ComplexPack a) { return a.re * a.re + a.im * a.im; }
inline ComplexPack reciprocal(ComplexPack a) { return conj(a) * (1 / norm(a)); }

/// The principal root, without cancellation on either side of the imaginary axis.
inline ComplexPack sqrt(ComplexPack z) {
  const Pack large = sqrt((sqrt(norm(z)) + abs(z.re)) * 0.5) + 1e-150;
  const Pack small = z.im / (2 * large);
  const auto right = z.re >= 0;
  return {right ? large : abs(small), right ? small : (z.im < 0 ? -large : large)};
}

}  // namespace lightning
