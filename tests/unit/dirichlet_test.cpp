#include "support.hpp"

namespace lightning::test {
namespace {

const std::string kChallengeProblem = kLVertices + R"(, "dirichlet": "x^2")";

/// The coefficient of determination and the slope of log(error) against sqrt(N).
std::pair<double, double> fitRootExponential(const std::vector<Step>& steps) {
  Complex mean = 0;
  const auto pointOf = [](const Step& step) { return Complex(std::sqrt(step.unknowns), std::log(step.error)); };
  for (const Step& step : steps) mean += pointOf(step) / static_cast<double>(steps.size());
  double xx = 0, xy = 0, yy = 0;
  for (const Step& step : steps) {
    const Complex d = pointOf(step) - mean;
    xx += square(d.real());
    xy += d.real() * d.imag();
    yy += square(d.imag());
  }
  return {square(xy) / (xx * yy), xy / xx};
}

}  // namespace

TEST_CASE("the L-shape challenge is met within the reported error") {
  for (const double tolerance : {1e-2, 1e-6, 1e-12}) {
    const Solution solution = solved(kChallengeProblem, tolerance);
    CHECK(solution.errorKind() == ErrorKind::Max);
    CHECK(std::abs(solution.u({0.99, 0.99}) - kChallenge) < solution.error() + 1e-13);
  }
}

TEST_CASE("the paper's method follows section 3 and converges root-exponentially") {
  const Solution solution = solved(kChallengeProblem, 1e-7, {.method = MethodKind::Paper});
  CHECK(std::abs(solution.u({0.99, 0.99}) - kChallenge) < solution.error());
  const auto [fit, slope] = fitRootExponential(solution.history());
  CHECK(fit > 0.98);
  CHECK(slope < -0.8);
  CHECK(solution.history().back().checked);

  const int n = count(solution.history()) * count(solution.history());
  std::vector<std::vector<double>> distances(6);
  for (const ReportedPole& pole : solution.poles()) distances[pole.vertex.index].push_back(pole.distance);
  for (int vertex = 0; vertex < 6; ++vertex) CHECK(count(distances[vertex]) == (vertex == 2 ? 3 * n : n));
  CHECK(distances[0][0] / distances[0].back() == doctest::Approx(std::exp(-4 * (std::sqrt(n) - 1))).scale(0));
  CHECK(solution.unknowns() == 2 * 8 * n + 2 * ((n + 1) / 2) + 1);
  CHECK(solution.samples() >= 3 * solution.unknowns());
}

TEST_CASE("the automatic method converges root-exponentially, and faster") {
  std::vector<Step> steps;
  for (int digits = 2; digits <= 12; digits += 2)
    steps.push_back(solved(kChallengeProblem, std::pow(10.0, -digits)).history().back());
  const auto [fit, slope] = fitRootExponential(steps);
  CHECK(fit > 0.98);
  CHECK(slope < -1.5);
}

TEST_CASE("orientation, scale and offset do not matter, and sides keep the user's numbers") {
  const std::vector<Complex> shape = {{2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 0}};
  for (const auto& placing : {std::pair(1e-90, 0.0), {1e90, 0.0}, {1.0, 1e6}}) {
    std::vector<Complex> vertices(shape.rbegin(), shape.rend());
    for (Complex& z : vertices) z = z * placing.first + placing.second;
    const std::string data = "((x-" + formatNumber(placing.second) + ")/" + formatNumber(placing.first) + ")^2";
    const Solution solution = solve(Problem::polygon(vertices, data, 1e-7));
    CHECK(solution.converged());
    CHECK(std::abs(solution.u(Complex(0.99, 0.99) * placing.first + placing.second) - kChallenge) < 1e-7);
    for (const ReportedPole& pole : solution.poles()) CHECK((pole.kind != PoleKind::Root || pole.vertex.index == 3));
  }
  const Solution ramp = solved(R"("vertices": [[0,0],[0,1],[1,1],[1,0]],
      "sides": [{"dirichlet": "t"}, {"dirichlet": 1}, {"dirichlet": "1-t"}, {"dirichlet": 0}])",
                               1e-10);
  CHECK(std::abs(ramp.u({0.3, 0.8}) - 0.8) < 1e-10);
  CHECK(std::abs(ramp.flux({0, 1}) - 1) < 1e-9);
}

TEST_CASE("u, its conjugate and its gradient belong to one analytic function") {
  const Solution solution = solved(kLVertices + R"j(, "dirichlet": "re(exp(z))")j", 1e-11);
  const Complex z(0.4, 1.3);
  CHECK(std::abs(solution.u(z) - std::exp(z).real()) < 1e-11);
  CHECK(std::abs(solution.conjugate(z) - solution.conjugate(0.5) - std::exp(z).imag()) < 1e-9);
  CHECK(std::abs(solution.gradient(z) - std::conj(std::exp(z))) < 1e-9);
  CHECK(std::abs(solution.u({1, 1}) - std::exp(Complex(1, 1)).real()) < 1e-11);
  CHECK(!std::isnan(solution.u({1.5, 1 + 2e-16})));
  CHECK(std::isnan(solution.u({1.5, 1 + 1e-12})));
  CHECK(std::isnan(solution.u({kNaN, 0})));
}

TEST_CASE("narrow features and kinks of the data are resolved, and the bound holds on them") {
  for (const char* data :
       {"exp(-10000*(x-0.3)^2)", "x+1e-3*exp(-1e10*((x-0.3)^2+(y+1)^2))", "abs(x-0.3)", "sqrt(abs(x-0.25))"}) {
    INFO(std::string(data));
    const Solution solution = solved(kSquareVertices + R"(, "dirichlet": ")" + data + "\"", 1e-6);
    const Formula exact = Formula::parse(data);
    for (int k = -400; k <= 400; ++k) {
      const Complex z(0.3 + 0.6 * std::pow(k / 400.0, 5), -1);
      REQUIRE(std::abs(solution.u(z) - exact({z}).real()) <= solution.error());
    }
  }
}

TEST_CASE("a tolerance below rounding is named as such, with the best fit") {
  const Solution solution = solve(problemOf(kSquareVertices + R"(, "dirichlet": "1e6*x^2")"), {.tolerance = 1e-12});
  CHECK(!solution.converged());
  CHECK(solution.error() < 1e-7);
  CHECK(solution.message().find("below what double precision allows for data of size 1e+06") != std::string::npos);
}

TEST_CASE("a solve that falls short says where") {
  const Solution solution =
      solve(problemOf(kChallengeProblem), {.method = MethodKind::Paper, .experiment = {.poles = 0, .degree = 20}});
  CHECK(!solution.converged());
  CHECK(solution.message().find("largest at vertex 2 at (1, 1)") != std::string::npos);
  CHECK(length(solution.worst().at - Complex(1, 1)) < 0.02);
}

TEST_CASE("a warm start takes one step after a small move, and is ignored after a large one") {
  Problem problem = problemOf(kChallengeProblem);
  const Solution first = solve(problem);
  problem.outer.vertices[2] += Complex(0.005, 0.002);
  const Solution second = solve(problem, {.warmStart = &first});
  CHECK(second.converged());
  CHECK(second.history().size() == 1);
  problem.outer.vertices[2] = {0.2, 0.3};
  CHECK(solve(problem, {.warmStart = &second}).error() == solve(problem).error());
}

}  // namespace lightning::test
