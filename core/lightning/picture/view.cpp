#include "lightning/picture/view.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// Traces half a curve outward from one end, in offsets from that end.
class HalfTracer {
 public:
  HalfTracer(const Curve& curve, double t, double span, Complex end, const View& view)
      : curve_(curve), t_(t), span_(span), end_(end), view_(view), reach_(view.width + view.height) {}

  std::vector<Complex> run() {
    emit(at(0));
    const std::vector<double> knots = curve_.flatten(t_, t_ + span_ / 2);
    for (int k = 1; k < count(knots); ++k) {
      const double from = (knots[k - 1] - t_) / span_;
      const double to = (knots[k] - t_) / span_;
      trace(from, at(from), to, at(to), 0);
    }
    return std::move(line_);
  }

 private:
  Complex at(double u) const { return view_.toPixel({end_, curve_.offset(t_, u * span_)}); }

  void emit(Complex p) {
    if (!isFinite(p)) return;
    line_.emplace_back(std::clamp(p.real(), -reach_, view_.width + reach_),
                       std::clamp(p.imag(), -reach_, view_.height + reach_));
  }

  bool isHidden(Complex a, Complex b, double margin) const {
    return std::max(a.real(), b.real()) < -margin || std::min(a.real(), b.real()) > view_.width + margin ||
           std::max(a.imag(), b.imag()) < -margin || std::min(a.imag(), b.imag()) > view_.height + margin;
  }

  void trace(double from, Complex a, double to, Complex b, int depth) {
    const double middle = (from + to) / 2;
    const Complex m = at(middle);
    const double sag = curve_.isStraight() || a == b ? 0 : std::abs(cross(unit(b - a), m - a));
    const bool drawable = sag < 0.1 && view_.shows(a, reach_) && view_.shows(b, reach_);
    if (drawable || isHidden(a, b, 16 + 2 * sag) || !std::isfinite(sag) || depth > 70) {
      emit(b);
      return;
    }
    trace(from, a, middle, m, depth + 1);
    trace(middle, m, to, b, depth + 1);
  }

  const Curve& curve_;
  double t_;
  double span_;
  Complex end_;
  const View& view_;
  double reach_;
  std::vector<Complex> line_;
};

}  // namespace

std::vector<Complex> traceCurve(const Curve& curve, double t0, double t1, Complex from, Complex to, const View& view) {
  std::vector<Complex> line = HalfTracer(curve, t0, t1 - t0, from, view).run();
  const std::vector<Complex> rest = HalfTracer(curve, t1, t0 - t1, to, view).run();
  if (!line.empty()) line.pop_back();
  line.insert(line.end(), rest.rbegin(), rest.rend());
  return line;
}

}  // namespace lightning
