#include "model/modes.hpp"

#include <algorithm>

#include "model/shape_edits.hpp"

namespace lightning::page {
namespace {

/// Higher modes fade sooner.
double decayOf(double pitch) { return 0.8 / std::sqrt(pitch); }

double valueAt(const Image& image, Complex point) {
  const Complex pixel = image.view.toPixel({point}) - Complex(0.5, 0.5);
  if (!image.view.shows(pixel + Complex(0.5, 0.5), -1)) return 0;
  double total = 0;
  for (const Complex corner : {Complex(0, 0), Complex(1, 0), Complex(0, 1), Complex(1, 1)}) {
    const Complex node = Complex(std::floor(pixel.real()), std::floor(pixel.imag())) + corner;
    const float value = image.real[static_cast<int>(node.imag() * image.view.width + node.real())];
    if (!std::isnan(value))
      total += value * (1 - std::abs((pixel - node).real())) * (1 - std::abs((pixel - node).imag()));
  }
  return total;
}

}  // namespace

View Modes::viewFor(const Document& document) {
  constexpr int kPixels = 150;
  const Box box = document.bounds();
  const double pixel = box.size() / kPixels;
  const Complex sides = (box.high - box.low) / pixel;
  return {{box.centre()}, pixel, std::ceil(sides.real()) + 4, std::ceil(sides.imag()) + 4};
}

void Modes::addShape(int index, Image image) {
  if (index > count(shapes_)) return;
  if (index == 0) damp();
  shapes_.resize(index);
  shapes_.push_back(std::move(image));
}

void Modes::restart() {
  damp();
  shapes_.clear();
  strikes_ = 0;
}

// A blow gives each mode a speed in proportion to its value there, and so an amplitude of that over its frequency.
Json Modes::strike(Complex point, const std::vector<double>& eigenvalues) {
  constexpr double kHertzPerRoot = 99;  // a square of side 2 sounds at 220
  damp();
  const auto lowest = std::upper_bound(eigenvalues.begin(), eigenvalues.end(), 0.0);
  double height = 0;
  double loudness = 0;
  for (int k = static_cast<int>(lowest - eigenvalues.begin()); k < std::min(count(eigenvalues), count(shapes_)); ++k) {
    const double pitch = std::sqrt(eigenvalues[k] / *lowest);
    const double amplitude = ringing_.emplace_back(Partial{k, pitch, valueAt(shapes_[k], point) / pitch}).amplitude;
    height = std::hypot(height, amplitude * shapes_[k].high);
    loudness += std::abs(amplitude);
  }
  Json tones = Json::array();
  if (!(height > 0)) {
    damp();
    return tones;
  }
  // A drum that is too large or too small to hear is shifted by whole octaves.
  double hertz = kHertzPerRoot * std::sqrt(*lowest);
  hertz /= std::exp2(std::floor(std::log2(hertz / 110)) - std::clamp(std::floor(std::log2(hertz / 110)), 0.0, 2.0));
  for (Partial& partial : ringing_) {
    tones.push_back({hertz * partial.pitch, 0.8 * partial.amplitude / loudness, decayOf(partial.pitch)});
    partial.amplitude /= 1.1 * height;
  }
  surface_ = shapes_[0];
  age_ = 0;
  ++strikes_;
  advance(0);
  return tones;
}

bool Modes::advance(double seconds) {
  if ((age_ += seconds) > 9) damp();
  if (ringing_.empty()) return false;
  std::fill(surface_.real.begin(), surface_.real.end(), 0.0F);
  for (const auto& [shape, pitch, amplitude] : ringing_) {
    const auto weight =
        static_cast<float>(amplitude * std::sin(2.2 * pitch * age_) * std::exp(-age_ / (9 * decayOf(pitch))));
    for (int i = 0; i < count(surface_.real); ++i) surface_.real[i] += weight * shapes_[shape].real[i];
  }
  return true;
}

std::optional<double> turnIntoDrum(Document& document) {
  const auto& types = problemTypes();
  const auto drum = std::find_if(types.begin(), types.end(),
                                 [&](const ProblemType* type) { return type->name == document.type->resonances; });
  if (drum == types.end() || !document.isBounded()) return std::nullopt;
  for (int loop = 0; loop < count(document.loops); ++loop) {
    for (int side = 0; side < count(document.loops[loop].sides); ++side) {
      if ((*drum)->condition(document.conditionAt({loop, side}).kind) == nullptr) return std::nullopt;
    }
  }
  // Weyl's law, with room to spare.
  const double k = document.parameter(*document.type->selector()).value.real();
  const double modes =
      std::ceil((std::abs(document.loops[0].winding()) / 2 * k + 5 * document.bounds().size()) * k / (4 * kPi)) + 2;
  if (modes > 100) return std::nullopt;
  setType(document, **drum);
  setParameter(document, (*drum)->parameters[0], modes);
  return square(k);
}

}  // namespace lightning::page
