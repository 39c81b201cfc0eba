// What the constructor of Boundary finds out before any solve: where the data is rough, how large it is, whether it is
// valid, and how singular the solution is at each corner.
#include <algorithm>
#include <cstdlib>

#include "lightning/boundary/boundary.hpp"

namespace lightning {
namespace {

constexpr double kLargestData = 1e100;
constexpr double kMostRadians = 400;

/// The smallest step of a side's parameter that still moves the point.
double finestStep(const Frame& frame, const Curve& curve) {
  return std::max(2 * kEpsilon, frame.rounding() / (2 * length(curve.velocity(0.5)) + frame.rounding()));
}

/// A kink is found only to rounding. If a short decimal lies that near, it is the number in the user's formula.
Complex tidied(Complex point, const Frame& frame) {
  const auto tidy = [&frame](double value) {
    if (std::abs(value) < frame.rounding()) return 0.0;
    const double decimal = std::strtod(formatNumber(value / frame.scale, 12).c_str(), nullptr) * frame.scale;
    return std::abs(decimal - value) < frame.rounding() ? decimal : value;
  };
  return {tidy(point.real()), tidy(point.imag())};
}

bool fixesValue(const Condition& condition) {
  return condition.kind == ConditionKind::Dirichlet || condition.kind == ConditionKind::Floating;
}

/// The least root a > 0 of sin(pi a) = |contrast sin(pi a (1 - angle))|: the exponent at the corner of an inclusion.
double interfaceExponent(double angle, double conductivity) {
  const double contrast = (conductivity - 1) / (conductivity + 1);
  double low = 0.5;
  double high = 1;
  for (int step = 0; step < 50; ++step) {
    const double a = (low + high) / 2;
    (std::sin(kPi * a) > std::abs(contrast * std::sin(kPi * a * (1 - angle))) ? low : high) = a;
  }
  return low;
}

}  // namespace

Tracks Boundary::breakAtRoughData(int outerLoop) {
  Tracks tracks = makeTracks(problem_, outerLoop);
  for (Track& track : tracks.all) {
    const Side& side = problem_.side(track.place);
    std::vector<const Formula*> formulas = {&side.condition.value, &side.condition.alpha};
    if (side.curve) formulas.push_back(&*side.curve);
    const auto position = [&](double t) { return track.curve.at(t) / tracks.frame.scale; };
    const auto panels = findPanels(formulas, position, finestStep(tracks.frame, track.curve));
    if (!panels || count(panels->rough) > 64) {
      throw InputError("the data on " + problem_.sideName(track.place) +
                           " varies too fast, or has too many kinks and jumps, to be resolved",
                       {{track.place}});
    }
    for (const double t : panels->rough)
      track.addBreak({t, tidied(track.curve.at(t), tracks.frame)}, tracks.frame.rounding());
    panels_.push_back(*panels);
  }
  return tracks;
}

void Boundary::addFeatures(int e, const Panels& panels) {
  const Edge& edge = outline_.edges()[e];
  const Curve& curve = outline_.curve(e);
  for (int k = 1; k < count(panels.knots) && count(panels.knots) > 2; ++k) {
    const double width = panels.knots[k] - panels.knots[k - 1];
    const double t = panels.knots[k] - width / 2;
    // Panels that merely shrink toward a rough point are that corner's business.
    if ((t - edge.t0) * (t - edge.t1) < 0 && panels.distanceToRough(t) > 16 * width) {
      features_.push_back({curve.at(t), width * length(curve.velocity(t))});
    }
  }
}

void Boundary::layOutArms() {
  for (int e = 0; e < count(outline_.edges()); ++e) {
    const Edge& edge = outline_.edges()[e];
    const Curve& curve = outline_.curve(e);
    const Panels& panels = panels_[edge.track];
    std::vector<double> knots = panels.knots;
    // The panels see the formulas at a few points only, which is too few for a long arc.
    for (int k = 1; k < 8 && std::abs(curve.turn()) > 1; ++k) knots.push_back(k / 8.0);
    for (const auto& [from, to] : {std::pair(edge.t0, edge.t1), std::pair(edge.t1, edge.t0)}) {
      Arm& arm = arms_.emplace_back(Arm{.knots = {0, 0.5}, .rough = panels.distanceToRough(from) < 1e-9});
      for (const double t : knots) {
        const double u = (t - from) / (to - from);
        if (u > 0 && u < 0.5) arm.knots.push_back(u);
      }
      std::sort(arm.knots.begin(), arm.knots.end());
      arm.knots.erase(std::unique(arm.knots.begin(), arm.knots.end()), arm.knots.end());
      if (edge.twin >= 0) {
        const double placement = curve.isStraight() ? 1 : frame().rounding() / (kEpsilon * length(edge.to - edge.from));
        arm.nudge = 16 * kEpsilon * std::max(1.0, placement);
      }
    }
    addFeatures(e, panels);
  }
}

void Boundary::findCorners() {
  for (int arm = 0; arm < armCount(); ++arm) {
    const Edge& edge = outline_.edges()[arm / 2];
    const bool leaves = arm % 2 == 0;
    const Complex at = leaves ? edge.from : edge.to;
    auto corner = std::find_if(corners_.begin(), corners_.end(), [at](const Corner& c) { return c.at == at; });
    if (corner == corners_.end()) corner = corners_.insert(corner, {at, {edge.place.loop, -1}});
    arms_[arm].corner = static_cast<int>(corner - corners_.begin());
    corner->arms.push_back(arm);
    if (edge.twin < 0) (leaves ? corner->wallOut : corner->wallIn) = arm / 2;

    const double t = leaves ? edge.t0 : edge.t1;
    const int vertices = count(problem_.loop(edge.place.loop).vertices);
    if (corner->vertex.index < 0 && vertices > 0 && (t == 0 || t == 1)) {
      corner->vertex = {edge.place.loop, (edge.place.index + static_cast<int>(t)) % vertices};
    }
  }
}

/// Sets the arm's margin, and returns the exponent with which the data approaches its limit, at most 1.
double Boundary::examineRoughEnd(int arm) {
  const Edge& edge = outline_.edges()[arm / 2];
  const Condition& formulas = condition(arm / 2);
  const double margin = std::min(1e-4, 8 * finestStep(frame(), outline_.curve(arm / 2)) / std::abs(edge.t1 - edge.t0));
  const auto value = [&](double u) {
    const Formula::Arguments at = arguments({arm, u});
    return formulas.value(at) + kPi * formulas.alpha(at);
  };
  const double atCorner = std::abs(value(0) - value(margin));
  if (!(atCorner <= 16 * std::abs(value(margin) - value(16 * margin)))) arms_[arm].margin = margin;

  const double ratio = std::min(100.0, std::cbrt(0.1 / margin));
  const double first = margin * ratio;
  const double inner = std::abs(value(first) - value(first * ratio));
  const double outer = std::abs(value(first * ratio) - value(first * ratio * ratio));
  if (inner <= 1e-13 * std::abs(value(first)) || outer == 0) return 1;
  const double exponent = std::log(outer / inner) / std::log(ratio);
  if (!(exponent > 0.02)) failOnData({arm, 0}, "is not finite");
  return exponent > 0.95 ? 1 : exponent;
}

void Boundary::measureData() {
  for (int arm = 0; arm < armCount(); ++arm) {
    if (!arms_[arm].rough) continue;
    const double exponent = examineRoughEnd(arm);
    double& least = corners_[cornerOf(arm)].exponent;
    least = std::min(least, condition(arm / 2).kind == ConditionKind::Dirichlet ? exponent : 1);
  }

  Box values;
  double drive = 0;  // the size of solution that derivative data asks for
  bool leaks = problem_.wavenumber.has_value();
  std::pair<double, Site> imaginary{0, {}};
  const double size = frame().size() / frame().scale;
  for (int arm = 0; arm < armCount(); ++arm) {
    const ConditionKind kind = condition(arm / 2).kind;
    const std::vector<double>& u = knots(arm);
    for (int k = 0; k <= 4 * (count(u) - 1); ++k) {
      const Site site{arm, k % 4 == 0 ? u[k / 4] : u[k / 4] + (u[k / 4 + 1] - u[k / 4]) * (k % 4) / 4};
      const Complex value = data(site);
      const Complex leak = alpha(site);
      const double toSolution = kind == ConditionKind::Dirichlet ? 1 : size / (1 + std::abs(leak) * size);
      const double stray = std::abs(value.imag()) * toSolution + std::abs(leak.imag()) * size;
      if (stray > imaginary.first) imaginary = {stray, site};
      leaks = leaks || leak != 0.0;
      if (kind == ConditionKind::Dirichlet) {
        values.include(value);
        magnitude_ = std::max(magnitude_, std::abs(value));
        dataNoise_ = std::fmax(dataNoise_, roundingOfData(site));
      } else {
        drive = std::max(drive, std::abs(value) * toSolution);
      }
    }
  }
  const bool fixed = values.size() >= 0;
  freeConstant_ = !fixed && !leaks;
  magnitude_ = std::max(magnitude_, drive);
  variation_ = std::max(fixed ? std::abs(values.high - values.low) : 0, leaks ? magnitude_ : drive) / 2;
  // A point computed on a side, unlike a vertex, is off the true boundary by its rounding.
  const auto isComputed = [this](const Edge& edge) {
    return std::abs(edge.t1 - edge.t0) < 1 || edge.from == edge.to || problem_.side(edge.place).curve;
  };
  if (std::any_of(outline_.edges().begin(), outline_.edges().end(), isComputed))
    dataNoise_ += variation_ * frame().rounding() / frame().size();
  if (magnitude_ > kLargestData) failOnData({0, 0}, "is too large (above 1e100 on the boundary), starting");
  if (!problem_.wavenumber && imaginary.first > 1e-12 * magnitude_ + 1e-3 * problem_.tolerance) {
    failOnData(imaginary.second, "must be real (use re, im or abs), but is complex");
  }
}

double Boundary::roundingOfData(Site site) const {
  if (arms_[site.arm].rough && site.u < 1e-3) return 0;
  const Formula& formula = condition(site.edge()).value;
  Formula::Arguments at = arguments(site);
  const Complex value = formula(at);
  const auto change = [&](double ulps) {
    at.jitter = ulps * kEpsilon;
    return std::abs(formula(at) - value);
  };
  return std::fmin(change(16), change(-16)) / 32;  // the smaller one-sided change ignores branch cuts
}

void Boundary::measureGiven() {
  Points points;
  for (int arm = 0; arm < armCount(); ++arm) {
    for (int k = 0; k <= 4; ++k) points.add(point({arm, k / 8.0}));
  }
  Values values(points);
  given_->add(points, values);
  double largest = 0;
  double spread = 0;
  for (int i = 0; i < points.size(); ++i) {
    largest = std::max(largest, std::abs(problem_.wavenumber ? values[i] : values[i].real()));
    spread = std::max(spread, problem_.wavenumber ? largest : std::abs((values[i] - values[0]).real()));
  }
  magnitude_ += largest;
  variation_ += spread / 2;
  for (const Complex singularity : given_->singularities()) features_.push_back({singularity, 0});

  // Unless it is a polynomial, a particular solution passes its source's detail on to the boundary data.
  for (int e = 0; problem_.source && given_->degree() == 0 && e < count(outline_.edges()); ++e) {
    const Curve& curve = outline_.curve(e);
    const auto position = [&](double t) { return curve.at(t) / frame().scale; };
    if (const auto panels = findPanels({&*problem_.source}, position, 1e-3)) addFeatures(e, *panels);
  }
}

void Boundary::checkSupport() const {
  const auto& edges = outline_.edges();
  for (int e = 0; e < count(edges); ++e) {
    const auto refuse = [&](const std::string& what) {
      throw InputError(what + " is not supported: see " + describe({2 * e + 1, 0}),
                       {{edges[e].place}, edges[e].to / frame().scale});
    };
    const auto floats = [this](int edge) { return condition(edge).kind == ConditionKind::Floating; };
    if (floats(e) != floats(edges[e].next)) refuse("a floating conductor that touches another boundary");
    if (!problem_.wavenumber) continue;
    if (edges[e].twin >= 0) refuse(R"(a slit together with "wavenumber")");
    if (jumpsAt(2 * e + 1) && problem_.errorNorm == ErrorNorm::Max) {
      refuse(R"(a jump in Dirichlet data together with "wavenumber", unless "errorNorm" is "weighted",)");
    }
  }
  if (wavenumber() * frame().size() > kMostRadians) {
    throw InputError("wavenumber: k times the shape's size is " + formatNumber(wavenumber() * frame().size(), 3) +
                     "; the limit is " + formatNumber(kMostRadians));
  }
}

// In a sector of angle b pi the leading exponent is 1/b, or half that where a Dirichlet side meets another kind.
void Boundary::classifySector(int edge) {
  const int next = outline_.edges()[edge].next;
  const Site before{2 * edge + 1, 0};
  const Site after{2 * next, 0};
  Corner& corner = corners_[cornerOf(after.arm)];
  const double angle = outline_.angleAfter(edge);
  corner.angle += angle;
  arms_[before.arm].across = after.arm;
  arms_[after.arm].across = before.arm;
  twoValued_ = twoValued_ || outline_.edges()[edge].twin >= 0;

  const Condition& formulas = condition(edge);
  const bool seam = problem_.loop(corner.vertex.loop).circle && count(corner.arms) == 2 && !arms_[after.arm].rough &&
                    !arms_[before.arm].rough && !formulas.value.dependsOnParameter() &&
                    !formulas.alpha.dependsOnParameter();
  if (seam) return;
  if (formulas.kind == ConditionKind::Interface) {
    corner.exponent = interfaceExponent(angle, problem_.loop(corner.vertex.loop).conductivity);
    return;
  }
  const bool fixedBefore = fixesValue(formulas);
  const bool fixedAfter = fixesValue(condition(next));
  corner.exponent = std::min({corner.exponent, (fixedBefore == fixedAfter ? 1 : 0.5) / angle, 100.0});
  const bool curved = !outline_.curve(edge).isStraight() || !outline_.curve(next).isStraight();
  // Between nearly tangent curves, 1/b overstates the smoothness: a cusp has an essential singularity.
  if (curved) corner.exponent = std::min(corner.exponent, 2.0);
  if (angle > 1.9) {
    for (const Site site : {before, after}) arms_[site.arm].nudge = std::max(arms_[site.arm].nudge, 16 * kEpsilon);
  }
  if (fixedBefore && fixedAfter &&
      std::abs(data(before) - data(after)) > 64 * kEpsilon * magnitude_ + 64 * dataNoise_) {
    corner.jump = arms_[before.arm].jump = arms_[after.arm].jump = twoValued_ = true;
    // Along a curved side the angle term leaves a kink behind.
    if (curved) corner.exponent = std::min(corner.exponent, 1.0);
  }
}

void Boundary::checkFluxBalance() const {
  double total = 0;
  double gross = 0;
  Points normals;
  for (const auto& [site, weight] : quadrature()) {
    total += weight / frame().scale * data(site).real();
    gross += weight / frame().scale * std::abs(data(site));
    normals.add(point(site), {0, weight * normal(site)});
  }
  Values outflow(normals);
  if (problem_.source) given_->add(normals, outflow);
  double needed = 0;
  for (int i = 0; i < normals.size(); ++i) needed += outflow[i].real();
  const double slack = 1e-11 * gross + problem_.tolerance + (problem_.source ? 8 * given_->error() : 0);
  if (std::abs(total - needed) > slack) {
    throw InputError("with Neumann data on every side the total flux must " +
                     (problem_.source ? "equal the integral of the source, " + formatNumber(needed) : "be zero") +
                     ", but it is " + formatNumber(total));
  }
}

}  // namespace lightning
