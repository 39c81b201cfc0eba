#include "model/snowflake.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace lightning::page {

std::vector<Complex> snowflake(int level) {
  std::vector<Complex> points = {kI, std::polar(1.0, 7 * kPi / 6), std::polar(1.0, -kPi / 6)};
  for (int round = 0; round < level; ++round) {
    std::vector<Complex> finer;
    for (int k = 0; k < count(points); ++k) {
      const Complex from = points[k];
      const Complex third = (points[(k + 1) % count(points)] - from) / 3.0;
      finer.insert(finer.end(),
                   {from, from + third, from + third * (1.0 + std::polar(1.0, -kPi / 3)), from + 2.0 * third});
    }
    points = std::move(finer);
  }
  for (Complex& point : points) point = {roundTo(point.real(), 1e-6), roundTo(point.imag(), 1e-6)};
  return points;
}

std::optional<int> snowflakeLevel(const LoopDraft& draft) {
  for (int level = 1, sides = 12; level <= kDeepestSnowflake; ++level, sides *= 4) {
    if (count(draft.vertices) != sides) continue;
    // The first level's vertices are among those of every other.
    const std::vector<Complex> star = snowflake(1);
    bool same = true;
    for (int k = 0; k < count(star); ++k)
      same = same && length(draft.vertices[k * sides / count(star)] - star[k]) < 1e-5;
    if (same) return level;
  }
  return std::nullopt;
}

}  // namespace lightning::page
