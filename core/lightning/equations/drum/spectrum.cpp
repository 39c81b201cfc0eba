#include "lightning/equations/drum/spectrum.hpp"

#include <algorithm>

#include "lightning/linalg/skeleton.hpp"

namespace lightning {
namespace {

constexpr int kFinestLevel = 2;

double eigenvalueOf(const std::shared_ptr<const Solution>& mode) { return Tone::of(mode->fit()).eigenvalue; }

}  // namespace

Spectrum::Spectrum(std::shared_ptr<const Domain> domain, const Solution* earlier)
    : domain_(std::move(domain)), law_(domain_->whole()) {
  if (earlier != nullptr) earlier_ = earlier->fit().modes;
  const auto& parameters = domain_->problem().parameters;
  if (const auto given = parameters.find("modes"); given != parameters.end())
    wanted_ = static_cast<int>(std::get<double>(given->second));
}

// The pins are the points that best tell the nearby modes apart.
Aim Spectrum::aimAtNext() const {
  const std::vector<double>& rough = rough_.eigenvalues;
  const int index = count(modes_);
  const auto position = [&](double factor) {
    return static_cast<int>(std::lower_bound(rough.begin(), rough.end(), factor * rough[index]) - rough.begin());
  };
  const int first = position(1 - rough_.margin);
  Matrix nearby(position(1 + rough_.margin) - first, count(rough_.points));
  for (int i = 0; i < nearby.columns(); ++i) {
    for (int k = 0; k < nearby.rows(); ++k) nearby(k, i) = rough_.modes(i, first + k);
  }
  const double bias = index > 1 ? std::min(eigenvalueOf(modes_.back()) / rough[index - 1], 1.0) : 1;
  Aim aim{rough[index] * std::max(bias, 1 - rough_.margin / 2),
          {},
          index - first,
          nearby.rows() > 1 ? rough_.margin : 1e-3,
          {}};
  if (first > 0) aim.others.push_back(rough[first - 1]);
  if (first + nearby.rows() < count(rough))
    aim.others.push_back(rough[first + nearby.rows()] * (1 - rough_.margin / 2));
  for (const int i : findSkeleton(nearby, 0).kept) aim.pins.push_back(rough_.points[i]);
  return aim;
}

Solution Spectrum::refine(const Aim& aim) const {
  const auto drum = std::make_shared<Drum>(domain_, std::sqrt(aim.eigenvalue));
  const WarmStart* start = count(modes_) < count(earlier_) ? earlier_[modes_.size()]->warmStart() : nullptr;
  if (start == nullptr && !modes_.empty()) start = modes_.back()->warmStart();
  Solver solver(domain_, drum, std::make_unique<ModeMethod>(*drum, start, aim));
  while (solver.step()) {
  }
  return solver.solution();
}

Solution Spectrum::finished(const Solution& mode, const Aim& aim) const {
  auto fit = std::make_shared<Fit>(mode.fit());
  fit->error.kind = fit->everywhere.kind = static_cast<const Drum&>(mode.equation()).kindOfError();
  Tone tone = Tone::of(*fit);
  for (const double other : Neighbours::of(*fit).eigenvalues) {
    if (const double gap = std::abs(other - tone.eigenvalue); gap > 2 * mode.error() * tone.eigenvalue)
      tone.gap = std::min(tone.gap, gap);
  }
  tone.keepIn(*fit);
  const Complex pin = aim.pins[0] / domain_->scale();
  const bool negative = (mode.u(pin) < 0) != (count(modes_) < count(earlier_) && earlier_[modes_.size()]->u(pin) < 0);
  for (RegionFit& part : fit->regions) {
    for (double& coefficient : part.coefficients)
      coefficient *= (negative ? -1 : 1) * domain_->scale() / std::sqrt(law_.area);
  }
  return mode.withFit(std::move(fit));
}

Solution Spectrum::constantMode(double eigenvalue) const {
  auto fit = std::make_shared<Fit>(Fit{std::make_shared<Drum>(domain_)});
  fit->regions.resize(domain_->regionCount());
  fit->error = fit->everywhere = eigenvalue == 0 ? Uncertainty{0, ErrorKind::Max} : Uncertainty();
  for (RegionFit& part : fit->regions)
    part.residual = {.error = fit->error.error, .onSamples = fit->error.error, .searched = true};
  fit->constant = eigenvalue + domain_->scale() / std::sqrt(law_.area);
  Tone{eigenvalue}.keepIn(*fit);
  return Solution({domain_, fit, nullptr, {}, 0, "", ""});
}

// The finite elements give each eigenvalue in its order, from above. So modes that are each close to theirs, in
// ascending order, and orthogonal where they are not apart, are the lowest.
std::optional<Solution> Spectrum::findMode() {
  const int index = count(modes_);
  if (index >= count(rough_.eigenvalues)) return std::nullopt;
  const bool partner = !partners_.empty();
  const Aim aim = partner ? partners_.front() : aimAtNext();
  if (aim.rank >= count(aim.pins) || !(aim.eigenvalue > 0)) return std::nullopt;
  const Solution mode = refine(aim);
  const double eigenvalue = Tone::of(mode.fit()).eigenvalue;
  const bool agrees = std::abs(eigenvalue / rough_.eigenvalues[index] - 1) < rough_.margin / 2;
  const double apart = 0.1 * std::min(domain_->problem().tolerance, 1e-5);
  const bool ascends = partner || index == 0 || eigenvalue > eigenvalueOf(modes_.back()) * (1 + apart);
  if (!std::isfinite(mode.error())) return std::nullopt;
  if (!agrees || !ascends) {
    if (level_ < kFinestLevel && mode.error() < 0.1) return std::nullopt;
    confirmed_ = false;
  }
  if (partner) partners_.pop_front();
  for (const Aim& later : Neighbours::of(mode.fit()).partners) partners_.push_back(later);
  return finished(mode, aim);
}

Outcome Spectrum::next(Fit& fit) {
  std::optional<Solution> mode = modes_.empty() && law_.fixedLength == 0 ? constantMode(0) : findMode();
  while (!mode && level_ < kFinestLevel) {
    rough_ = findRoughSpectrum(*domain_, wanted_, ++level_);
    mode = findMode();
  }
  if (mode) modes_.push_back(std::make_shared<Solution>(*mode));
  confirmed_ = confirmed_ && mode;
  summarise(fit);
  if (mode && count(modes_) < wanted_) return Outcome::Running;
  return fit.shortfall.empty() ? Outcome::Converged : Outcome::Stalled;
}

void Spectrum::summarise(Fit& fit) const {
  auto modes = modes_;
  std::stable_sort(modes.begin(), modes.end(),
                   [](const auto& a, const auto& b) { return eigenvalueOf(a) < eigenvalueOf(b); });
  fit = modes.empty() ? constantMode(kNaN).fit() : modes[0]->fit();
  fit.modes = modes;
  for (int k = 0; k < count(modes); ++k) {
    if (modes[k]->error() < fit.error.error) continue;
    fit.error = fit.everywhere = modes[k]->fit().error;
    if (!modes[k]->converged()) fit.shortfall = "Mode " + std::to_string(k + 1) + ": " + modes[k]->message();
  }
  const std::string progress = std::to_string(modes.size()) + " of " + std::to_string(wanted_) + " modes";
  if (!confirmed_) {
    fit.shortfall = "The count of the modes could not be confirmed, so one may be missing or repeated. " + progress +
                    " were found. Widen the narrowest gaps, or ask for fewer modes. " + fit.shortfall;
  } else if (count(modes) < wanted_) {
    fit.shortfall = "Stopped early, with " + progress + " found. Let it run for the rest.";
  }
}

}  // namespace lightning
