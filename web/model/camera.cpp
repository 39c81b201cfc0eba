#include "model/camera.hpp"

#include <algorithm>

namespace lightning::page {
double Camera::fittedPixel() const {
  // The margin leaves room for the poles.
  const Complex extent = box_.high - box_.low + 0.26 * box_.size() * Complex(1, 1);
  const Complex room = Complex(view_.width, view_.height) - margins_.low - margins_.high;
  return std::max(extent.real() / std::max(room.real(), 0.3 * view_.width),
                  extent.imag() / std::max(room.imag(), 0.3 * view_.height));
}

void Camera::refit() {
  view_.pixel = fittedPixel();
  view_.centre = {box_.centre(), view_.pixel * std::conj(margins_.high - margins_.low) / 2.0};
}

void Camera::turn(Complex pixels) {
  orbit_ = {std::remainder(orbit_.real() + pixels.real() / 150, 2 * kPi),
            std::clamp(orbit_.imag() + pixels.imag() / 200, 0.05, kPi / 2)};
}

void Camera::fit(const Document& document) {
  box_ = document.bounds();
  if (!document.isBounded()) {
    double margin = 0.3 * box_.size();
    for (const Parameter& parameter : document.type->parameters) {
      const ParameterDraft point = document.parameter(parameter);
      if (parameter.type != Parameter::Type::Point || !point.on) continue;
      margin = std::max(margin, length(point.value - box_.centre()) - 0.4 * box_.size());
    }
    for (const Charge& charge : document.charges)
      margin = std::max(margin, length(charge.at - box_.centre()) - 0.4 * box_.size());
    box_ = {box_.low - Complex(margin, margin), box_.high + Complex(margin, margin)};
  }
  fitted_ = true;
  refit();
}

void Camera::resize(double width, double height, Box margins) {
  margins_ = margins;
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
