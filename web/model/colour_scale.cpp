#include "model/colour_scale.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace lightning::page {

std::pair<double, double> colourRange(const Image& image) {
  if (image.shading == Shading::Disk) return {0, 1};
  if (image.shading != Shading::Modulus) return {image.base + image.low, image.base + image.high};
  // The gradient vanishes at some corners and is infinite at others, so its extremes depend on the pixel grid.
  std::vector<float> some;
  for (int i = 0; i < count(image.real); i += count(image.real) / 20000 + 1) {
    if (!std::isnan(image.real[i])) some.push_back(image.real[i]);
  }
  if (some.empty()) return {0, 1};
  std::sort(some.begin(), some.end());
  const double high = image.base + std::min<double>(some[count(some) * 998 / 1000] + 0.15, image.high);
  return {std::clamp(image.base + some[count(some) / 100], high - 3, high - 0.3), high};
}

void ColourScale::follow(const Image& image, double error, bool held) {
  const auto [low, high] = colourRange(image);
  const Box box = image.document.bounds();
  const bool whole =
      image.view.shows(image.view.toPixel({box.low})) && image.view.shows(image.view.toPixel({box.high}));
  const bool fresh = !known_ || image.shading != shading_;
  const bool potential = image.shading == Shading::Scalar;
  Range range{low, high};
  if (whole || fresh || !potential) whole_ = range;
  local_ = !whole && (range.width() < 0.25 * whole_.width() || !potential);
  const bool fits = low > whole_.low - 0.02 * whole_.width() && high < whole_.high + 0.02 * whole_.width();
  if (!local_ && fits) range = whole_;

  // A constant solution must not be shown as a pattern of its own errors.
  const double least = std::max({whole && potential ? std::min(40 * error, 1e3 * range.width()) : 0,
                                 256 * kEpsilon * std::abs(range.low), range.width() > 0 || !whole ? 1e-200 : 1});
  const bool constant = range.width() < least && (!whole || range.width() < 4 * error || range.width() == 0);
  flat_ = constant && whole && potential && range.width() <= 1e-3 * std::max(std::abs(low), 1.0);
  const double middle = (low + high) / 2;
  const double half = flat_ ? niceStep(std::max(std::abs(middle) / 10, 1.0)) : least / 2;
  if (constant) range = {middle - half, middle + half};
  const double slopeError = error / (20 * image.view.pixel);  // the gradient's, 20 pixels from the boundary
  finer_ = !whole && (image.shading == Shading::Modulus ? slopeError > 0.1 * std::pow(10, low)
                                                        : potential && range.width() < 20 * error);

  const double change = (std::abs(range.low - wanted_.low) + std::abs(range.high - wanted_.high)) / wanted_.width();
  if (!fresh && change < (held ? 0.6 : 0.02) && (held || !local_)) return;
  wanted_ = range;
  step_ = niceStep(range.width() / 26);
  if (fresh || local_ || !(change < 3)) shown_ = range;
  known_ = true;
  shading_ = image.shading;
}

bool ColourScale::advance(double seconds) {
  const double remaining = std::exp(-seconds / 0.08);
  shown_ = {wanted_.low + (shown_.low - wanted_.low) * remaining,
            wanted_.high + (shown_.high - wanted_.high) * remaining};
  if (std::abs(shown_.low - wanted_.low) + std::abs(shown_.high - wanted_.high) > 0.004 * wanted_.width()) return true;
  shown_ = wanted_;
  return false;
}

}  // namespace lightning::page
