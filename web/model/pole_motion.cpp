#include "model/pole_motion.hpp"

#include <algorithm>

namespace lightning::page {

// The nearest pole of a corner stays the nearest. So all slide inward, and the new ones come in from the far end.
void PoleMotion::follow(const Result& result, bool glide) {
  const double level = std::log10(std::clamp(result.error, 1e-20, 1e20));
  fromLevel_ = glide ? errorLevel() : level;
  toLevel_ = level;
  progress_ = glide ? 0 : 1;
  target_ = result.poles;
  starts_.clear();
  std::map<int, std::vector<double>> before;
  for (int k = 0; k < count(shown_) && glide; ++k) before[shown_[k].cluster].push_back(shown_[k].distance);
  for (auto& [cluster, distances] : before) std::sort(distances.begin(), distances.end());
  std::map<int, double> farthest;
  for (const ShownPole& pole : target_) farthest[pole.cluster] = std::max(farthest[pole.cluster], pole.distance);
  std::map<int, int> ranks;
  for (const ShownPole& pole : target_) {
    const int rank = ranks[pole.cluster]++;
    const std::vector<double>& old = before[pole.cluster];
    starts_.push_back(pole.cluster < 0 ? pole.distance : (rank < count(old) ? old[rank] : farthest[pole.cluster]));
  }
  shown_ = target_;
  advance(0);
}

bool PoleMotion::advance(double seconds) {
  constexpr double kDuration = 0.45;
  if (progress_ >= 1) return false;
  progress_ = std::min(1.0, progress_ + seconds / kDuration);
  for (int k = 0; k < count(shown_); ++k) {
    const double stretch = std::pow(starts_[k] / target_[k].distance, 1 - eased());
    if (!std::isfinite(stretch)) continue;
    shown_[k].at.offset = target_[k].at.offset * stretch;
    shown_[k].distance = target_[k].distance * stretch;
  }
  return true;
}

}  // namespace lightning::page
