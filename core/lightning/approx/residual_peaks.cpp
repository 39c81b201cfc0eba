#include "lightning/approx/residual_peaks.hpp"

#include <algorithm>

#include "lightning/approx/tuning.hpp"

namespace lightning {

// Least squares spreads each local misfit along the boundary, where it decays like sqrt(scale1 scale2) / distance.
// Refining those echoes would waste poles.
std::vector<ResidualPeak> findResidualPeaks(const Boundary& boundary, const Exterior& exterior,
                                            const Residual& residual, double threshold) {
  std::vector<ResidualPeak> peaks;
  const auto height = [&](int i, int half) {
    return i >= 0 && i < count(residual.positions) && residual.positions[i].half == half ? std::abs(residual.values[i])
                                                                                         : 0;
  };
  for (int i = 0; i < count(residual.positions); ++i) {
    const BoundaryPoint position = residual.positions[i];
    if (height(i, position.half) < std::max({threshold, height(i - 1, position.half), height(i + 1, position.half)}))
      continue;
    const LocalPoint at = boundary.point(position);
    const int cell = exterior.cellAt(position);
    peaks.push_back({position, at, height(i, position.half),
                     cell < 0 ? length(at.offset) : exterior.cells()[cell].placement.scale, cell});
  }
  std::sort(peaks.begin(), peaks.end(),
            [](const ResidualPeak& a, const ResidualPeak& b) { return a.height > b.height; });
  const auto explains = [](const ResidualPeak& source, const ResidualPeak& peak) {
    const double product = source.scale * peak.scale;
    const double distance = std::norm(peak.at.from(source.at.anchor) - source.at.offset);
    const double reach = source.position.edge() == peak.position.edge() ? 1 : tuning::kEchoAcrossEdges;
    return square(peak.height / source.height) * (distance + product) < square(reach) * product;
  };
  // Only the highest are heard everywhere. That keeps the cost in proportion.
  constexpr int kLoudest = 100;
  constexpr double kEarshot = 30;
  const BoxTree tree = treeOf(peaks, [](const ResidualPeak& peak) { return Box::at(peak.at.rounded()); });
  std::vector<bool> explained(peaks.size());
  std::vector<ResidualPeak> sources;
  for (int k = 0; k < count(peaks); ++k) {
    if (explained[k]) continue;
    const ResidualPeak& source = sources.emplace_back(peaks[k]);
    double reach = kInfinity;
    if (count(sources) > kLoudest) reach = kEarshot * source.scale;
    tree.visitNear(source.at.rounded(), reach, [&](int other) {
      if (other > k && !explained[other]) explained[other] = explains(source, peaks[other]);
    });
  }
  return sources;
}

}  // namespace lightning
