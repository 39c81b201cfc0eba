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
  std::vector<ResidualPeak> sources;
  for (const ResidualPeak& peak : peaks) {
    const auto explains = [&peak](const ResidualPeak& source) {
      const double product = source.scale * peak.scale;
      const double distance = std::norm(peak.at.from(source.at.anchor) - source.at.offset);
      const double reach = source.position.edge() == peak.position.edge() ? 1 : tuning::kEchoAcrossEdges;
      return square(peak.height / source.height) * (distance + product) < square(reach) * product;
    };
    if (std::none_of(sources.begin(), sources.end(), explains)) sources.push_back(peak);
  }
  return sources;
}

}  // namespace lightning
