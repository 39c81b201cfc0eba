#include "lightning/solver/hotspots.hpp"

#include <algorithm>

#include "lightning/solver/tuning.hpp"

namespace lightning {

// Least squares spreads each local misfit along the boundary, where it decays like sqrt(scale1 scale2) / distance.
// Refining those echoes would waste poles.
std::vector<Hotspot> findHotspots(const Boundary& boundary, const Terrain& terrain, const Residual& residual,
                                  double threshold) {
  std::vector<Hotspot> peaks;
  const auto height = [&](int i, int arm) {
    return i >= 0 && i < count(residual.sites) && residual.sites[i].arm == arm ? std::abs(residual.values[i]) : 0;
  };
  for (int i = 0; i < count(residual.sites); ++i) {
    const Site site = residual.sites[i];
    if (height(i, site.arm) < std::max({threshold, height(i - 1, site.arm), height(i + 1, site.arm)})) continue;
    const LocalPoint at = boundary.point(site);
    const int cell = terrain.cellAt(site);
    peaks.push_back(
        {site, at, height(i, site.arm), cell < 0 ? length(at.offset) : terrain.cells()[cell].foothold.scale, cell});
  }
  std::sort(peaks.begin(), peaks.end(), [](const Hotspot& a, const Hotspot& b) { return a.height > b.height; });
  std::vector<Hotspot> hotspots;
  for (const Hotspot& peak : peaks) {
    const auto explains = [&peak](const Hotspot& source) {
      const double product = source.scale * peak.scale;
      const double distance = std::norm(peak.at.from(source.at.anchor) - source.at.offset);
      const double reach = source.site.edge() == peak.site.edge() ? 1 : tuning::kEchoAcrossEdges;
      return square(peak.height / source.height) * (distance + product) < square(reach) * product;
    };
    if (std::none_of(hotspots.begin(), hotspots.end(), explains)) hotspots.push_back(peak);
  }
  return hotspots;
}

}  // namespace lightning
