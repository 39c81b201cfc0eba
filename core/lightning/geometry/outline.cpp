#include "lightning/geometry/outline.hpp"

#include "lightning/geometry/contacts.hpp"
#include "lightning/geometry/topology.hpp"
#include "lightning/geometry/validation.hpp"

namespace lightning {

Outline::Outline(const Problem& problem, SideCurves curves) : frame_(curves.frame), bounded_(problem.isBounded()) {
  joinSides(curves, [&problem](Place a, Place b) { return mayCross(problem, a, b); });
  edges_ = linkWalls(problem, curves);
  sides_ = std::make_shared<SideCurves>(std::move(curves));
  addChords();
  validate(problem, *this);
}

Outline::Outline(std::shared_ptr<const SideCurves> curves, std::vector<Edge> edges, bool bounded)
    : sides_(std::move(curves)), frame_(sides_->frame), bounded_(bounded), edges_(std::move(edges)) {
  addChords();
  if (!bounded) return;
  frame_ = {{}, frame_.scale};
  for (const Chord& chord : chords_) frame_.include(chord.from);
}

void Outline::addChords() {
  for (int e = 0; e < count(edges_); ++e) {
    const Edge& edge = edges_[e];
    const std::vector<Chord> chords = chordsOf(curve(e), edge.t0, edge.t1, edge.from, edge.to, e);
    chords_.insert(chords_.end(), chords.begin(), chords.end());
    cycles_ = std::max(cycles_, edge.cycle + 1);
  }
  tree_ = treeOf(chords_, [](const Chord& chord) { return chord.box(); });
}

double Outline::angleBetween(int edge, int next) const {
  if (edges_[edge].twin == next) return 2;
  const Complex back = offset(edge, 1, 1e-12);
  const Complex ahead = offset(next, 0, 1e-12);
  const double angle = std::arg(back / ahead) / kPi;
  if (std::abs(angle) < 1e-5 && !(curve(edge).isStraight() && curve(next).isStraight())) {
    // Tangent sides: their curvatures decide whether the domain is the sliver between them or all the rest.
    const double reach = 1e-2 * std::min(length(back), length(ahead));
    return cross(offset(next, 0, reach / length(ahead)), offset(edge, 1, reach / length(back))) > 0 ? 0 : 2;
  }
  return angle < 0 ? angle + 2 : angle;
}

template <class Cross>
void Outline::castRay(Complex z, Cross cross) const {
  const Box ray{z, {kInfinity, z.imag()}};
  tree_.visit([&ray](const Box& box) { return box.meets(ray); },
              [&](int index) {
                const Chord& chord = chords_[index];
                const bool rises = chord.to.imag() > z.imag();
                const bool straddles = (chord.from.imag() > z.imag()) != rises;
                if ((!straddles && chord.sag == 0) || edges_[chord.edge].twin >= 0) return;
                if ((straddles && (chord.sideOf(z) > 0) == rises) != chord.encloses(z)) cross(edges_[chord.edge]);
              });
}

bool Outline::contains(Complex z, int loop) const {
  bool inside = loop < 0 && !isBounded();
  castRay(z, [&](const Edge& edge) { inside = inside != (loop < 0 || edge.place.loop == loop); });
  return inside;
}

std::vector<int> Outline::loopsRound(Complex z) const {
  std::vector<int> loops;
  castRay(z, [&](const Edge& edge) {
    if (std::erase(loops, edge.place.loop) == 0) loops.push_back(edge.place.loop);
  });
  std::sort(loops.begin(), loops.end());
  return loops;
}

bool Outline::touches(const Chord& other, double gap, const std::vector<Complex>& joints) const {
  const std::vector<int> near = chordsNear(other.box(), gap);
  return std::any_of(near.begin(), near.end(),
                     [&](int k) { return findContact(other, chords_[k], gap, joints).has_value(); });
}

// The disk must be quite empty: a slight overlap could be the far wall of a thin hole, with the domain beyond it.
double Outline::tangentRadius(Complex z, Complex direction, double wanted) const {
  double radius = wanted;
  for (int iteration = 0; iteration < 100; ++iteration) {
    const Foot foot = nearest(z + radius * direction);
    if (foot.distance >= (1 - 1e-10) * radius - 8 * frame().rounding()) break;
    const double touching = std::norm(foot.point - z) / (2 * dot(foot.point - z, direction));
    radius = touching > 0 && touching < radius ? 0.995 * touching : radius / 2;
  }
  return radius;
}

double Outline::perimeter() const {
  double total = 0;
  for (const Chord& chord : chords_) total += length(chord.to - chord.from);
  return total;
}

std::vector<Complex> Outline::scatteredPoints(int most) const {
  std::vector<Complex> points;
  for (int k = 1; k < 100 * most && count(points) < most; ++k) {
    const Complex z = frame().scattered(k);
    if (contains(z)) points.push_back(z);
  }
  return points;
}

void Outline::improve(Foot& best, const Chord& chord, Complex z, Complex onLine) const {
  const Edge& edge = edges_[chord.edge];
  Foot foot{chord.edge, 0, onLine};
  if (chord.curve->isStraight()) {
    foot.fraction = length(onLine - edge.from) / length(edge.to - edge.from);
  } else {
    const double t = chord.project(z);
    foot.fraction = (t - edge.t0) / (edge.t1 - edge.t0);
    foot.point = chord.curve->at(t);
  }
  foot.distance = length(z - foot.point);
  if (foot.distance < best.distance) best = foot;
}

}  // namespace lightning
