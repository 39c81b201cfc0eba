// Which part of the plane the canvas shows.
#pragma once

#include "lightning/picture/view.hpp"
#include "model/document.hpp"

namespace lightning::page {

/// The view is in CSS pixels of the canvas.
class Camera {
 public:
  /// The deepest zoom into a corner, in powers of ten.
  static constexpr double kDeepest = 13;

  const View& view() const { return view_; }

  /// A camera that was fitted and has not moved since stays fitted when the canvas changes size.
  bool isFitted() const { return fitted_; }

  void fit(const Document& document);
  /// A fitted shape keeps out of the `margins` of the canvas: its left and top, and its right and bottom.
  void resize(double width, double height, Box margins = {0, 0});
  void pan(Complex pixels);

  /// Keeps the given point where it is on screen. Zooming about a vertex can go far below its rounding.
  void zoom(double factor, LocalPoint about);

  /// `span` is the length of the canvas's shorter side.
  void show(LocalPoint centre, double span);
  double span() const { return view_.pixel * std::min(view_.width, view_.height); }

  /// Powers of ten by which the view is magnified over the fitted one.
  double magnification() const { return std::log10(fittedPixel() / view_.pixel); }

  /// Of the surface in three dimensions, in radians: its turn about the vertical, and the height of the eye.
  Complex orbit() const { return orbit_; }
  void turn(Complex pixels);

 private:
  double fittedPixel() const;
  void refit();

  View view_{{0}, 0.01, 800, 600};
  Box box_{{-1, -1}, {1, 1}};
  Box margins_{0, 0};
  Complex orbit_{-0.5, 0.6};
  bool fitted_ = true;
};

}  // namespace lightning::page
