#include "lightning/picture/seeds.hpp"

#include <algorithm>

namespace lightning {
namespace {

constexpr int kLines = 28;

/// A short piece of the border of the visible part of the domain.
struct Gate {
  Complex at;
  Complex inward;  ///< as long as the piece
  bool onFrame;
  Complex slope = 0;
  double flux = 0;
};

/// Neighbouring gates through which flux enters.
using Inlet = std::vector<Gate>;

std::vector<Gate> findGates(const Mask& mask, const std::vector<Complex>& charges) {
  std::vector<Gate> gates;
  const auto addAlong = [&](Complex a, Complex b, bool onFrame) {
    const int pieces = static_cast<int>(length(b - a) / 2) + 1;
    const Complex step = (b - a) / static_cast<double>(pieces);
    for (int k = 0; k < pieces && a != b; ++k) {
      const Complex at = a + (k + 0.5) * step;
      const Complex inward = -kI * unit(step);
      if (mask.isInside(at + inward)) gates.push_back({at + 0.2 * inward, inward * length(step), onFrame});
    }
  };
  for (const auto& line : mask.edges()) {
    for (int k = 1; k < count(line); ++k) addAlong(line[k - 1], line[k], false);
  }
  // A small ring round each charge is a border too.
  constexpr int kPieces = 48;
  for (const Complex charge : charges) {
    const auto at = [&](int k) {
      return charge + std::polar(std::max(mask.width(), mask.height()) / 60.0, 2 * kPi * k / kPieces);
    };
    for (int k = 0; k < kPieces; ++k) addAlong(at(k), at(k + 1), false);
  }
  const Complex corner(mask.width(), mask.height());
  const std::array<Complex, 5> frame = {0, kI * corner.imag(), corner, corner.real(), 0};
  for (int k = 1; k < count(frame); ++k) addAlong(frame[k - 1], frame[k], true);
  return gates;
}

double fluxOf(const Inlet& gates) {
  double total = 0;
  for (const Gate& gate : gates) total += gate.flux;
  return total;
}

bool leadsTo(const Gate& a, const Gate& b) { return a.onFrame == b.onFrame && length(a.at - b.at) < 5; }

std::vector<Inlet> findInlets(const std::vector<Gate>& gates, double least) {
  std::vector<Inlet> inlets;
  for (const Gate& gate : gates) {
    if (!(gate.flux > least)) continue;
    if (inlets.empty() || !leadsTo(inlets.back().back(), gate)) inlets.emplace_back();
    inlets.back().push_back(gate);
  }
  for (Inlet& inlet : inlets) {
    for (int k = 0; k < count(inlets) && !inlet.empty(); ++k) {
      Inlet& next = inlets[k];
      if (&next == &inlet || next.empty() || !leadsTo(inlet.back(), next.front())) continue;
      inlet.insert(inlet.end(), next.begin(), next.end());
      next.clear();
      k = -1;
    }
  }
  std::erase_if(inlets, [](const Inlet& inlet) { return inlet.empty(); });
  return inlets;
}

/// Round a closed inlet: how many times the density of flux repeats, and the share of the flux up to a point about
/// which it is even. Both are read from its lowest strong harmonic.
std::pair<int, double> findSymmetry(const Inlet& inlet) {
  const double total = fluxOf(inlet);
  std::array<Complex, 9> harmonics{};
  double before = 0;
  double strongest = 0;
  for (const Gate& gate : inlet) {
    const double share = (before + gate.flux / 2) / total;
    for (int m = 0; m < count(harmonics); ++m) harmonics[m] += std::polar(length(gate.inward), 2 * kPi * m * share);
    before += gate.flux;
  }
  for (int m = 1; m < count(harmonics); ++m) strongest = std::max(strongest, length(harmonics[m]));
  for (int m = 1; m < count(harmonics) && strongest > 2e-3 * length(harmonics[0]); ++m) {
    if (length(harmonics[m]) > 0.25 * strongest) return {m, std::arg(harmonics[m]) / (2 * kPi * m)};
  }
  return {4, 0};
}

/// The flux up to the gate from which the field points most nearly at the centre.
double fluxUpToAim(const Inlet& inlet, Complex centre) {
  const auto miss = [centre](const Gate& gate) { return std::abs(cross(unit(gate.slope), centre - gate.at)); };
  const auto aim = std::min_element(inlet.begin(), inlet.end(), [&](auto& a, auto& b) { return miss(a) < miss(b); });
  return fluxOf({inlet.begin(), aim}) + aim->flux / 2;
}

void seedInlet(const Inlet& inlet, double step, Complex centre, std::vector<Complex>& seeds) {
  const double total = fluxOf(inlet);
  double next = (total - (std::round(total / step) - 1) * step) / 2;
  if (total < step / 2) return;
  if (count(inlet) > 4 && leadsTo(inlet.back(), inlet.front())) {
    const auto [repeats, share] = findSymmetry(inlet);
    const int multiple = total / step >= repeats ? repeats : 1;
    step = total / (multiple * std::round(total / step / multiple));
    next = std::fmod((share + 1) * total + step / 2, step);
  } else if (inlet[0].onFrame) {
    next = std::fmod(fluxUpToAim(inlet, centre) + step / 2, step);
  }
  double before = 0;
  for (const Gate& gate : inlet) {
    while (next < before + gate.flux) {
      seeds.push_back(gate.at + kI * gate.inward * ((next - before) / gate.flux - 0.5));
      next += step;
    }
    before += gate.flux;
  }
}

}  // namespace

std::vector<Complex> findSeeds(const Mask& mask, const PixelFunction& gradient, Complex centre,
                               const std::vector<Complex>& charges) {
  std::vector<Gate> gates = findGates(mask, charges);
  std::vector<Complex> points(gates.size());
  std::transform(gates.begin(), gates.end(), points.begin(), [](const Gate& gate) { return gate.at; });
  const Values slopes = gradient(points);
  for (int k = 0; k < count(gates); ++k) {
    gates[k].slope = slopes[k];
    gates[k].flux = std::fmax(0.0, dot(slopes[k], gates[k].inward));
  }
  // The flux is infinite beside a jump in the data. Lines closer than a few pixels would only blot there.
  const double most = fluxOf(gates) / kLines / 3;
  for (Gate& gate : gates) gate.flux = std::min(gate.flux, most);
  const double step = fluxOf(gates) / kLines;
  std::vector<Complex> seeds;
  if (!(step > 0 && std::isfinite(step))) return seeds;
  for (const Inlet& inlet : findInlets(gates, 3e-4 * step)) seedInlet(inlet, step, centre, seeds);
  return seeds;
}

}  // namespace lightning
