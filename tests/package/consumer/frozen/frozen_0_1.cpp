// A program written against release 0.1, using each of its public C++ names. It must compile and pass unchanged.
#include <cstdio>
#include <lightning/input_error.hpp>
#include <lightning/picture/picture.hpp>
#include <lightning/problem/problem.hpp>
#include <lightning/read/reader.hpp>
#include <lightning/solver/solution.hpp>
#include <lightning/solver/solver.hpp>

namespace {

using namespace lightning;

int failures = 0;

void expect(bool holds, const char* what) {
  if (!holds) std::printf("failed: %s\n", what);
  failures += holds ? 0 : 1;
}

bool near(Complex a, Complex b) { return std::abs(a - b) < 1e-6; }

Loop disk(double radius, ConditionKind kind, double value) {
  return {.circle = Circle{0, radius}, .sides = {Side{.condition = Condition{kind, Formula(value), Formula()}}}};
}

void useProblem() {
  const Problem problem = Problem::fromJson(readShape(R"({"vertices": [[0,0],[1,0],[0,1]], "dirichlet": "x"})"));
  problem.checkCombination();
  expect(problem.isBounded() && problem.loopCount() == 1 && problem.firstInclusion() == 1, "the loops");
  expect(problem.role(0) == LoopRole::Outer && problem.loop(0).conductivity == 1, "a loop");
  expect(problem.side({0, 1}).condition.value.text() == "x" && !problem.side({0, 1}).curve, "a side");
  expect(
      problem.loopName(0) + problem.sideName({0, 1}) + problem.vertexName({0, 2}) == "the outer boundaryside 1vertex 2",
      "the names");
  expect(Problem::kMaxSides >= 256 && Problem::kMaxInclusions >= 16, "the limits");
  try {
    solve(Problem::polygon({{0, 0}, {1, 1}, {1, 0}, {0, 1}}, "0"));
    expect(false, "a refusal");
  } catch (const InputError& error) {
    const Culprit& culprit = error.culprit();
    expect(culprit.sides.size() == 2 && culprit.sides[1].index == 2 && near(*culprit.point, {0.5, 0.5}), "the culprit");
  }
}

void useSolver() {
  const Problem problem = Problem::polygon({{2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 0}}, "x^2", 1e-3);
  const Experiment experiment{4, true, {}, {}, 0, 0, true, true};
  Solver solver(problem, Options{MethodKind::Paper, 1e-4, nullptr, experiment, false});
  while (solver.step()) {
  }
  const Step last = solver.history().back();
  expect(last.checked && last.fitError <= last.error && last.conditioning.conditionNumber > 1, "a step");
  expect(solver.latest().unknowns() == last.unknowns && solver.solution().samples() == last.samples, "the last fit");

  const Solution first = solve(problem, {.tolerance = 1e-8});
  const Solution s = solve(problem, {.method = MethodKind::Auto, .tolerance = 1e-8, .warmStart = &first});
  expect(s.converged() && s.error() <= 1e-8 && s.errorKind() == ErrorKind::Max, "convergence");
  expect(s.message().empty() && s.warning().empty() && s.history().size() == 1, "a warm start");
  expect(near(s.u({0.99, 0.99}), 1.0267919261) && near(s.uAtEach({{0.99, 0.99}})[0], 1.0267919261), "u");
  const ReportedPole pole = s.poles().front();
  expect(pole.kind == PoleKind::Corner && pole.cluster >= 0 && pole.vertex.loop == 0, "a pole");
  expect(near(std::abs(pole.at.rounded() - pole.at.anchor), pole.distance), "its distance");
  const BoundaryError worst = s.worst();
  expect(worst.error == s.error() && worst.t >= 0 && worst.side.loop == 0 && !std::isnan(s.u(worst.at)),
         "the worst point");
  expect(s.boundaryErrors().size() > s.samplePoints().size() && !s.scripts()[0].statements().empty(), "the reports");

  Points points;
  points.add({Complex(0.99, 0.99) * s.boundary().frame().scale});
  const Values values = s.evaluate(points);
  expect(near(values[0], {s.u({0.99, 0.99}), s.conjugate({0.99, 0.99})}), "evaluate");
  const Domain& domain = s.domain();
  const Boundary& boundary = domain.region(0);
  const Fit& fit = s.fit();
  expect(domain.problem().tolerance == 1e-8 && boundary.outline().edges().size() == 6, "the domain");
  expect(fit.unknowns() == s.unknowns() && fit.residual().error == s.error() && s.warmStart() != nullptr, "the fit");
  const std::shared_ptr<const int> nobody;
  const Solution copy(Solution::Parts{{nobody, &domain}, {nobody, &fit}, nullptr, s.history(), s.samples(), "", ""});
  expect(copy.u(0.5) == s.u(0.5), "a solution from its parts");

  Picture picture;
  paint(s, View{{{1, 1}}, 0.05, 50, 50}, PictureOptions{Quantity::Gradient, true, false}, picture);
  expect(picture.planes.real.size() == 2500 && !picture.fieldLines.empty(), "a picture");
}

void useEquations() {
  const Loop rim = disk(1, ConditionKind::Dirichlet, 0);
  const Solution cable = solve({"Cable", rim, {disk(0.5, ConditionKind::Dirichlet, 1)}, {}, {}, 1e-9, ErrorNorm::Max});
  expect(near(cable.conductance().value(), 2 * kPi / std::log(2)) && near(cable.flux({1, 0}), *cable.conductance()),
         "a cable");
  expect(near(cable.gradient(0.75), -1 / (0.75 * std::log(2))) && cable.imag(0.75) == 0, "its gradient");
  expect(near(solve({.outer = rim, .source = Formula::parse("-4")}).integral(), kPi / 2), "a source");
  const Solution rod = solve({.holes = {disk(1, ConditionKind::Floating, 0)}, .field = Complex(1, 0)});
  expect(near(rod.u(2), -1.5), "a field");
  const Solution map = solve({.outer = rim, .tolerance = 1e-9, .mapCenter = Complex(0.5, 0)});
  expect(near(map.conformalRadius(), 0.75) && near(map.map(0), -0.5), "a map");
  expect(near(map.mapFromGreen({map.u(0.2), map.conjugate(0.2)}), map.map(0.2)), "the map from Green's function");
  const Solution wave = solve({.holes = {rim}, .tolerance = 1e-8, .wavenumber = 2, .incident = Incident{0.0, {}}});
  expect(wave.errorKind() == ErrorKind::Residual && near(wave.imag(1), 0) && std::abs(wave.imag(-2)) > 0.1, "a wave");
}

}  // namespace

int main() {
  useProblem();
  useSolver();
  useEquations();
  return failures;
}
