#include "model/camera.hpp"

#include <algorithm>

namespace lightning::page {
namespace {

/// Pixels that the colour bar takes at the right of a wide canvas.
double reserved(const View& view) { return view.width > 560 ? 50 : 0; }

}  // namespace

double Camera::fittedPixel() const {
  // The margin leaves room for the poles.
  const Complex extent = box_.high - box_.low + 0.3 * box_.size() * Complex(1, 1);
  return std::max(extent.real() / std::max(view_.width - reserved(view_) - 24, 1.0),
                  extent.imag() / std::max(view_.height - 48, 1.0));
}

void Camera::refit() {
  view_.pixel = fittedPixel();
  view_.centre = {box_.centre(), view_.pixel * reserved(view_) / 2};
}

void Camera::fit(const Document& document) {
  box_ = document.bounds();
  if (!document.isBounded()) {
    double margin = 0.45 * box_.size();
    for (const Parameter& parameter : document.type->parameters) {
      const ParameterDraft point = document.parameter(parameter);
      if (parameter.type != Parameter::Type::Point || !point.on) continue;
      margin = std::max(margin, length(point.value - box_.centre()) - 0.4 * box_.size());
    }
    box_ = {box_.low - Complex(margin, margin), box_.high + Complex(margin, margin)};
  }
  fitted_ = true;
  refit();
}

void Camera::resize(double width, double height) {
  const double before = span();
  view_.width = std::max(std::round(width), 1.0);
  view_.height = std::max(std::round(height), 1.0);
  if (fitted_) return refit();
  if (span() != before) view_.pixel *= before / span();
}

void Camera::pan(Complex pixels) {
  view_.centre.offset -= std::conj(pixels) * view_.pixel;
  fitted_ = false;
}

void Camera::zoom(double factor, LocalPoint about) {
  const Complex onScreen = view_.toPixel(about);
  const double finest = std::max(fittedPixel() * std::pow(10.0, -kDeepest), 1e3 * kEpsilon * length(about.offset));
  view_.pixel =
      std::clamp(view_.pixel / factor, std::min(finest, view_.pixel), std::max(100 * fittedPixel(), view_.pixel));
  view_.centre = about;
  pan(onScreen - Complex(view_.width, view_.height) / 2.0);
}

void Camera::show(LocalPoint centre, double span) {
  view_.centre = centre;
  view_.pixel = std::clamp(span / std::min(view_.width, view_.height), fittedPixel() * std::pow(10.0, -kDeepest - 1),
                           1e3 * fittedPixel());
  fitted_ = false;
}

}  // namespace lightning::page
