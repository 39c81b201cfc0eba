#include "lightning/equations/second_order/junctions.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// Pruefer's phase, with f = R sin(phase) and f' = a R cos(phase), carried across the sectors. It grows with a.
double phaseAfter(const std::vector<Fan::Sector>& sectors, double a, double phase) {
  for (int k = 0; k < count(sectors); ++k) {
    const double ratio = sectors[k].conductivity / sectors[std::max(k - 1, 0)].conductivity;
    const double sine = std::sin(phase);
    const double cosine = std::cos(phase);
    phase +=
        std::atan2((ratio - 1) * sine * cosine, square(cosine) + ratio * square(sine)) + a * kPi * sectors[k].angle;
  }
  return phase;
}

/// Of the matrix that carries f and conductivity times f' once round. It is 2 for a periodic f.
double traceRound(const std::vector<Fan::Sector>& sectors, double a) {
  Complex first = 1;
  Complex second = kI;
  for (const Fan::Sector& sector : sectors) {
    for (Complex* state : {&first, &second}) {
      const Complex turned =
          Complex(state->real(), state->imag() / sector.conductivity) * std::polar(1.0, -a * kPi * sector.angle);
      *state = {turned.real(), turned.imag() * sector.conductivity};
    }
  }
  return first.real() + second.imag();
}

}  // namespace

double Fan::angle() const {
  double total = 0;
  for (const Sector& sector : sectors) total += sector.angle;
  return total;
}

bool Fan::isUniform() const {
  return std::all_of(sectors.begin(), sectors.end(),
                     [this](const Sector& each) { return each.conductivity == sectors[0].conductivity; });
}

double Fan::exponent(bool fixedFirst, bool fixedLast, bool second) const {
  if (isUniform() && !closed) return (fixedFirst == fixedLast ? 1 : 0.5) / angle();
  const double start = fixedFirst ? 0 : kPi / 2;
  const auto isPast = [&](double a) {
    if (closed) return (traceRound(sectors, a) >= 2) != second;
    return phaseAfter(sectors, a, start) >= start + (fixedFirst == fixedLast ? kPi : kPi / 2) + (second ? kPi : 0);
  };
  constexpr double kStep = 1.02;
  double high = second ? 1.001 * exponent(fixedFirst, fixedLast) : 1e-5;
  while (!isPast(high)) {
    if ((high *= kStep) > (closed ? 1 : 2)) return closed ? 1 : 2;
  }
  double low = high / kStep;
  for (int step = 0; step < 50; ++step) (isPast((low + high) / 2) ? high : low) = (low + high) / 2;
  return low;
}

Fan fanAt(const Domain& domain, RegionHalf at) {
  const auto acrossCorner = [&](RegionHalf half) {
    return RegionHalf{half.region, domain.region(half.region).acrossCorner(half.half)};
  };
  const auto acrossEdge = [&](RegionHalf half) {
    const Edge& edge = domain.edge(half);
    return RegionHalf{edge.neighbour, 2 * edge.opposite + 1 - half.half % 2};
  };
  const RegionHalf own = at.half % 2 == 0 ? at : acrossCorner(at);
  const auto isSame = [](RegionHalf a, RegionHalf b) { return a.region == b.region && a.half == b.half; };
  RegionHalf start = own;
  Fan fan{{}, false};
  while (!fan.closed && domain.edge(start).interface) {
    start = acrossCorner(acrossEdge(start));
    fan.closed = isSame(start, own);
  }
  for (RegionHalf leaving = start;;) {
    const RegionHalf arriving = acrossCorner(leaving);
    fan.sectors.push_back({leaving, arriving, domain.region(leaving.region).outline().angleAfter(arriving.half / 2),
                           domain.material(leaving.region).conductivity});
    if (!domain.edge(arriving).interface || isSame(leaving = acrossEdge(arriving), start)) return fan;
  }
}

}  // namespace lightning
