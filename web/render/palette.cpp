#include "render/palette.hpp"

#include <algorithm>

#include "model/physics.hpp"

namespace lightning::page {
namespace {

struct Stop {
  double lightness;
  double chroma;
  double hue;  ///< degrees
};

/// Björn Ottosson's Oklab (2020) to sRGB.
std::uint32_t toRgb(double lightness, Complex ab) {
  const double l = std::pow(lightness + dot(ab, {0.3963377774, 0.2158037573}), 3);
  const double m = std::pow(lightness + dot(ab, {-0.1055613458, -0.0638541728}), 3);
  const double s = std::pow(lightness + dot(ab, {-0.0894841775, -1.2914855480}), 3);
  const auto encode = [](double linear) {
    linear = std::clamp(linear, 0.0, 1.0);
    return static_cast<std::uint32_t>(
        std::lround(255 * (linear < 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055)));
  };
  return encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) |
         encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8U |
         encode(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s) << 16U | 0xFF000000U;
}

/// Through evenly spaced stops.
Palette build(const std::vector<Stop>& stops) {
  Palette palette{};
  for (int k = 0; k < count(palette); ++k) {
    const double position = k * (count(stops) - 1.0) / (count(palette) - 1);
    const int first = std::min(static_cast<int>(position), count(stops) - 2);
    const auto blend = [&](double Stop::*part) {
      return stops[first].*part + (position - first) * (stops[first + 1].*part - stops[first].*part);
    };
    palette[k] = toRgb(blend(&Stop::lightness), std::polar(blend(&Stop::chroma), blend(&Stop::hue) * kPi / 180));
  }
  return palette;
}

}  // namespace

const Palette& paletteFor(const Image& image) {
  static const Palette error = build({{0.985, 0.01, 190},
                                      {0.92, 0.07, 170},
                                      {0.83, 0.12, 125},
                                      {0.72, 0.15, 75},
                                      {0.52, 0.17, -10},
                                      {0.25, 0.11, -55}});
  static const Palette strength = build({{0.20, 0.06, 290},
                                         {0.35, 0.13, 305},
                                         {0.50, 0.17, 345},
                                         {0.65, 0.18, 385},
                                         {0.80, 0.14, 420},
                                         {0.95, 0.09, 462}});
  static const Palette wave = [] {
    const Palette cool = build({{0.38, 0.12, 262}, {0.67, 0.11, 240}, {0.96, 0, 230}});
    const Palette warm = build({{0.96, 0, 80}, {0.67, 0.14, 60}, {0.38, 0.11, 40}});
    Palette both{};
    for (std::size_t k = 0; k < both.size(); ++k) both[k] = k < 128 ? cool[2 * k] : warm[2 * k - 255];
    return both;
  }();
  if (image.subject == Subject::Error) return error;
  if (image.shading == Shading::Wave || image.shading == Shading::Standing || image.subject != Subject::Solution)
    return wave;

  static std::map<std::string, Palette> ofModes;
  const Physics& physics = physicsOf(image.document);
  if (image.shading == Shading::Modulus && !physics.flows) return strength;
  if (const PictureType* type = image.document.type->picture(image.field);
      type != nullptr && type->unbounded && physics.flows)
    return wave;
  if (ofModes.count(physics.name) == 0) {
    std::vector<Stop> stops;
    stops.reserve(physics.colours.size());
    for (const auto& [lightness, chroma, hue] : physics.colours) stops.push_back({lightness, chroma, hue});
    ofModes[physics.name] = build(stops);
  }
  return ofModes[physics.name];
}

std::uint32_t colourAt(const Palette& palette, double share) {
  return palette[share > 0 ? static_cast<int>(std::min(share, 1.0) * 255) : 0];
}

}  // namespace lightning::page
