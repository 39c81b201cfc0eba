#include "lightning/solve/error_search.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// Covers what the climb leaves between its last points, a few parts in a thousand.
constexpr double kMargin = 1.02;

/// One region's boundary, under a fit.
struct Subject {
  const Fit& fit;
  int region;

  Rows rowsAt(const std::vector<BoundaryPoint>& positions) const {
    Rows rows(fit.equation->domain());
    fit.equation->addRows(region, positions, rows);
    return rows;
  }
};

/// Signed where a position has one condition, and the length of the pair where it has two.
std::vector<double> mismatch(const Subject& subject, const std::vector<BoundaryPoint>& positions) {
  Rows rows = subject.rowsAt(positions);
  for (int region = 0; region < count(rows.points); ++region) {
    const std::vector<int>& rowOf = rows.rowsOf[region];
    if (rowOf.empty()) continue;
    const Values values = subject.fit.regions[region].evaluate(rows.points[region]);
    for (int i = 0; i < count(rowOf); ++i) rows.targets[rowOf[i]] -= values[i].real();
    for (int i = 0; i < count(rowOf) && subject.fit.constant != 0; ++i) {
      // A floating conductor's level moves with the constant.
      const Functional functional = rows.points[region].functional(i);
      if (functional.conductor < 0) rows.targets[rowOf[i]] -= subject.fit.constant * functional.weight;
    }
  }
  std::vector<double> result(positions.size());
  for (int i = 0; i < count(rows.targets); ++i) {
    const double difference = std::isfinite(rows.targets[i]) ? -rows.targets[i] : kInfinity;
    double& entry = result[rows.positions[i]];
    entry = i > 0 && rows.positions[i] == rows.positions[i - 1] ? length({entry, difference}) : difference;
  }
  return result;
}

Residual residualAt(const Subject& subject, const std::vector<BoundaryPoint>& positions) {
  Residual residual{positions, mismatch(subject, positions), 0};
  for (int i = 0; i < count(positions); ++i) {
    if (std::abs(residual.values[i]) <= residual.error) continue;
    residual.error = std::abs(residual.values[i]);
    residual.worst = positions[i];
  }
  return residual;
}

/// A local maximum of the mismatch lies between `low` and `high`.
struct Peak {
  BoundaryPoint position;
  double height;
  double low;
  double high;
};

/// The check mesh has over four points a lobe, so it sees every peak to within a tenth. Only the highest matter.
std::vector<Peak> highPeaks(const Residual& residual) {
  std::vector<Peak> peaks;
  const auto& positions = residual.positions;
  const auto height = [&](int i) { return std::abs(residual.values[i]); };
  for (int i = 0; i < count(positions); ++i) {
    const int before = i > 0 && positions[i - 1].half == positions[i].half ? i - 1 : i;
    const int after = i + 1 < count(positions) && positions[i + 1].half == positions[i].half ? i + 1 : i;
    if (height(i) >= std::max({0.7 * residual.error, height(before), height(after)})) {
      peaks.push_back({positions[i], height(i), positions[before].u, positions[after].u});
    }
  }
  return peaks;
}

void climb(const Subject& subject, Residual& residual) {
  if (residual.error == 0) return;
  std::vector<Peak> peaks = highPeaks(residual);
  for (int round = 0; round < 3; ++round) {
    std::vector<BoundaryPoint> flanks;
    for (const Peak& peak : peaks) {
      flanks.push_back({peak.position.half, halfway(peak.low, peak.position.u)});
      flanks.push_back({peak.position.half, halfway(peak.position.u, peak.high)});
    }
    const std::vector<double> values = mismatch(subject, flanks);
    int next = 0;
    for (Peak& peak : peaks) {
      const Peak left{flanks[next], std::abs(values[next]), peak.low, peak.position.u};
      const Peak right{flanks[next + 1], std::abs(values[next + 1]), peak.position.u, peak.high};
      const Peak middle{peak.position, peak.height, left.position.u, right.position.u};
      next += 2;
      peak = std::max({middle, left, right}, [](const Peak& a, const Peak& b) { return a.height < b.height; });
      if (peak.height > residual.error) {
        residual.error = peak.height;
        residual.worst = peak.position;
      }
    }
  }
}

/// The largest sum of the sizes of the terms: of the conditions, or of u. It is subharmonic, so its maximum lies on the
/// boundary, and it varies slowly, so a thinned mesh finds that.
double largestSumOfTerms(const Subject& subject, bool ofValues) {
  constexpr int kBlock = 64;
  const RegionFit& part = subject.fit.regions[subject.region];
  const std::vector<BoundaryPoint>& samples = part.discretisation.mesh.samples;
  double largest = 0;
  const int stride = part.fast ? std::max(7, count(samples) / (2 * kBlock)) : 7;
  for (int first = 0; first < count(samples); first += stride * kBlock) {
    std::vector<BoundaryPoint> positions;
    for (int i = first; i < count(samples) && count(positions) < kBlock; i += stride) positions.push_back(samples[i]);
    Points points = ofValues ? Points() : subject.rowsAt(positions).points[subject.region];
    for (int i = 0; i < count(positions) && ofValues; ++i) {
      const FunctionSpace& space = subject.fit.equation->space(subject.region);
      points.add(space.boundary.point(positions[i]), space.components[0]);
    }
    Matrix terms(points.size(), part.discretisation.basis.columns());
    part.discretisation.basis.fill(points, terms);
    for (int i = 0; i < terms.packsPerColumn(); ++i) {
      Pack total{};
      for (int j = 0; j < terms.columns(); ++j) total += abs(terms.packs(j)[i] * part.coefficients[j]);
      largest = std::max({largest, total[0], total[1]});
    }
  }
  // So few points can miss a local peak, which one family's terms bound.
  return part.fast ? FastSum::kRounding * (largest + part.discretisation.basis.largestFamily(part.coefficients))
                   : largest;
}

/// The largest of the residual's values at the samples, which are among its positions.
double largestAt(const std::vector<BoundaryPoint>& samples, const Residual& residual) {
  double largest = 0;
  auto sample = samples.begin();
  for (int i = 0; i < count(residual.positions); ++i) {
    for (; sample != samples.end() && !(residual.positions[i] < *sample); ++sample) {
      largest = std::max(largest, std::abs(residual.values[i]));
    }
  }
  return largest;
}

Residual search(const Subject& subject) {
  const Discretisation& discretisation = subject.fit.regions[subject.region].discretisation;
  const FunctionSpace& space = subject.fit.equation->space(subject.region);
  const bool hasChecks = !discretisation.mesh.checks.empty();
  Residual residual = residualAt(
      subject, hasChecks
                   ? discretisation.mesh.checks
                   : makeMesh(space, discretisation.basis, discretisation.finestLengths(space.boundary), 3).checks);
  residual.onSamples = hasChecks ? largestAt(discretisation.mesh.samples, residual)
                                 : residualAt(subject, discretisation.mesh.samples).error;
  climb(subject, residual);
  residual.rounding =
      2 * kEpsilon * (largestSumOfTerms(subject, false) + space.scales.magnitude) + 2 * space.scales.noise;
  residual.inherited = subject.fit.equation->knownError();
  residual.error = kMargin * std::max(residual.error, residual.onSamples) + residual.rounding + residual.inherited;
  residual.searched = true;
  return residual;
}

}  // namespace

double roundingOfValues(const Fit& fit) {
  double terms = 0;
  for (int region = 0; region < count(fit.regions); ++region)
    terms = std::max(terms, largestSumOfTerms({fit, region}, true));
  return 2 * kEpsilon * (terms + std::abs(fit.constant));
}

int indexNear(const std::vector<BoundaryPoint>& positions, BoundaryPoint position) {
  const auto at = std::lower_bound(positions.begin(), positions.end(), position);
  return static_cast<int>(at - positions.begin()) - (at == positions.end() || at->half != position.half ? 1 : 0);
}

std::vector<double> envelopeOf(const Boundary& boundary, const std::vector<BoundaryPoint>& positions,
                               std::vector<double> values) {
  constexpr double kDecay = 0.85;  // from one point to the next, with about four to a lobe
  const auto spread = [&] {
    const auto follow = [&](int to, int from) {
      if (positions[to].half == positions[from].half) values[to] = std::max(values[to], kDecay * values[from]);
    };
    for (int i = 1; i < count(values); ++i) follow(i, i - 1);
    for (int i = count(values) - 1; i > 0; --i) follow(i - 1, i);
  };
  for (double& value : values) value = std::abs(value);
  spread();
  for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
    for (const auto& [u, neighbour] : {std::pair(0.0, boundary.acrossCorner(half)), std::pair(0.5, half ^ 1)}) {
      double& end = values[indexNear(positions, {half, u})];
      end = std::max(end, values[indexNear(positions, {neighbour, u})]);
    }
  }
  spread();
  return values;
}

void measureOnSamples(Fit& fit) {
  for (int region = 0; region < count(fit.regions); ++region) {
    RegionFit& part = fit.regions[region];
    part.residual = residualAt({fit, region}, part.discretisation.mesh.samples);
    part.residual.onSamples = part.residual.error;
  }
}

void searchError(Fit& fit) {
  for (int region = 0; region < count(fit.regions); ++region) fit.regions[region].residual = search({fit, region});
}

}  // namespace lightning
