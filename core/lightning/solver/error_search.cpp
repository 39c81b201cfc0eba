#include "lightning/solver/error_search.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// Covers what the climb leaves between its last points, a few parts in a thousand.
constexpr double kMargin = 1.02;

/// One region's boundary, under a fit.
struct Subject {
  const Domain& domain;
  const Fit& fit;
  int region;
};

/// Signed where a site has one condition, and the length of the pair where it has two.
std::vector<double> mismatch(const Subject& subject, const std::vector<Site>& sites) {
  Conditions rows = subject.domain.conditions(subject.region, sites);
  for (int region = 0; region < count(rows.points); ++region) {
    if (subject.region != 0 && region != 0 && region != subject.region) continue;
    const Patch& patch = subject.fit.patches[region];
    const Values values = patch.trial.basis.evaluate(rows.points[region], patch.coefficients);
    for (int i = 0; i < count(rows.targets); ++i) rows.targets[i] -= values[i].real();
  }
  std::vector<double> result(sites.size());
  for (int i = 0; i < count(rows.targets); ++i) {
    const double difference = std::isfinite(rows.targets[i]) ? -rows.targets[i] : kInfinity;
    double& entry = result[rows.sites[i]];
    entry = i > 0 && rows.sites[i] == rows.sites[i - 1] ? length({entry, difference}) : difference;
  }
  return result;
}

Residual residualAt(const Subject& subject, const std::vector<Site>& sites) {
  Residual residual{sites, mismatch(subject, sites), 0};
  for (int i = 0; i < count(sites); ++i) {
    if (std::abs(residual.values[i]) <= residual.error) continue;
    residual.error = std::abs(residual.values[i]);
    residual.worst = sites[i];
  }
  return residual;
}

/// A local maximum of the mismatch lies between `low` and `high`.
struct Peak {
  Site site;
  double height;
  double low;
  double high;
};

/// The check mesh has over four points a lobe, so it sees every peak to within a tenth. Only the highest matter.
std::vector<Peak> highPeaks(const Residual& residual) {
  std::vector<Peak> peaks;
  const auto& sites = residual.sites;
  const auto height = [&](int i) { return std::abs(residual.values[i]); };
  for (int i = 0; i < count(sites); ++i) {
    const int before = i > 0 && sites[i - 1].arm == sites[i].arm ? i - 1 : i;
    const int after = i + 1 < count(sites) && sites[i + 1].arm == sites[i].arm ? i + 1 : i;
    if (height(i) >= std::max({0.7 * residual.error, height(before), height(after)})) {
      peaks.push_back({sites[i], height(i), sites[before].u, sites[after].u});
    }
  }
  return peaks;
}

void climb(const Subject& subject, Residual& residual) {
  if (residual.error == 0) return;
  std::vector<Peak> peaks = highPeaks(residual);
  for (int round = 0; round < 3; ++round) {
    std::vector<Site> flanks;
    for (const Peak& peak : peaks) {
      flanks.push_back({peak.site.arm, halfway(peak.low, peak.site.u)});
      flanks.push_back({peak.site.arm, halfway(peak.site.u, peak.high)});
    }
    const std::vector<double> values = mismatch(subject, flanks);
    int next = 0;
    for (Peak& peak : peaks) {
      const Peak left{flanks[next], std::abs(values[next]), peak.low, peak.site.u};
      const Peak right{flanks[next + 1], std::abs(values[next + 1]), peak.site.u, peak.high};
      const Peak middle{peak.site, peak.height, left.site.u, right.site.u};
      next += 2;
      peak = std::max({middle, left, right}, [](const Peak& a, const Peak& b) { return a.height < b.height; });
      if (peak.height > residual.error) {
        residual.error = peak.height;
        residual.worst = peak.site;
      }
    }
  }
}

/// The largest sum of the sizes of the terms of u. It is subharmonic, so its maximum lies on the boundary, and it
/// varies slowly, so a thinned mesh finds that.
double largestSumOfTerms(const Subject& subject) {
  constexpr int kStride = 7;
  constexpr int kBlock = 64;
  const Patch& patch = subject.fit.patches[subject.region];
  const std::vector<Site>& samples = patch.trial.mesh.samples;
  double largest = 0;
  for (int first = 0; first < count(samples); first += kStride * kBlock) {
    std::vector<Site> sites;
    for (int i = first; i < count(samples) && count(sites) < kBlock; i += kStride) sites.push_back(samples[i]);
    const Conditions rows = subject.domain.conditions(subject.region, sites);
    Matrix terms(count(rows.targets), patch.trial.basis.columns());
    patch.trial.basis.fill(rows.points[subject.region], terms);
    for (int i = 0; i < terms.packsPerColumn(); ++i) {
      Pack total{};
      for (int j = 0; j < terms.columns(); ++j) total += abs(terms.packs(j)[i] * patch.coefficients[j]);
      largest = std::max({largest, total[0], total[1]});
    }
  }
  return largest;
}

/// The largest of the residual's values at the samples, which are among its sites.
double largestAt(const std::vector<Site>& samples, const Residual& residual) {
  double largest = 0;
  auto sample = samples.begin();
  for (int i = 0; i < count(residual.sites); ++i) {
    for (; sample != samples.end() && !(residual.sites[i] < *sample); ++sample) {
      largest = std::max(largest, std::abs(residual.values[i]));
    }
  }
  return largest;
}

Residual search(const Subject& subject) {
  const Trial& trial = subject.fit.patches[subject.region].trial;
  const Boundary& boundary = subject.domain.region(subject.region);
  const bool hasChecks = !trial.mesh.checks.empty();
  Residual residual =
      residualAt(subject, hasChecks ? trial.mesh.checks
                                    : makeMesh(boundary, trial.basis, trial.finestLengths(boundary), 3).checks);
  residual.onSamples =
      hasChecks ? largestAt(trial.mesh.samples, residual) : residualAt(subject, trial.mesh.samples).error;
  climb(subject, residual);
  residual.rounding = 2 * kEpsilon * (largestSumOfTerms(subject) + boundary.magnitude()) + 2 * boundary.dataNoise();
  residual.inherited = boundary.given() == nullptr ? 0 : boundary.given()->error();
  residual.error = kMargin * std::max(residual.error, residual.onSamples) + residual.rounding + residual.inherited;
  residual.searched = true;
  return residual;
}

}  // namespace

void measureOnSamples(const Domain& domain, Fit& fit) {
  for (int region = 0; region < count(fit.patches); ++region) {
    Patch& patch = fit.patches[region];
    patch.residual = residualAt({domain, fit, region}, patch.trial.mesh.samples);
    patch.residual.onSamples = patch.residual.error;
  }
}

void searchError(const Domain& domain, Fit& fit) {
  for (int region = 0; region < count(fit.patches); ++region)
    fit.patches[region].residual = search({domain, fit, region});
}

}  // namespace lightning
