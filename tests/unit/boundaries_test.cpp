#include "support.hpp"

namespace lightning::test {
namespace {

const std::string kDisk = R"("circle": {"center": [0,0], "radius": 1})";

}  // namespace

TEST_CASE("jumps are found and bounded in the maximum norm") {
  const Solution hot = solved(kSquareVertices + R"(, "dirichlet": 0, "sides": [{"dirichlet": 1},{},{},{}])", 1e-11);
  CHECK(hot.errorKind() == ErrorKind::Max);
  CHECK(std::abs(hot.u(0) - 0.25) < 1e-11);
  CHECK(std::abs(hot.u({-1 + 0x1p-45, -1 + 0x1p-45}) - 0.5) < 1e-11);
  CHECK(hot.flux({0, 0}) == kInfinity);
  CHECK(hot.flux({0, 1}) == -kInfinity);
  CHECK(std::abs(hot.integral() - 1) < 1e-9);
  // At the centre of a disk, u is the mean of the data.
  CHECK(std::abs(solved(kDisk + R"j(, "dirichlet": "step(x-0.3)")j", 1e-11).u(0) - std::acos(0.3) / kPi) < 1e-11);
  CHECK(std::abs(solved(kDisk + R"(, "dirichlet": "theta^3+t")", 1e-9).u(0) - 0.5) < 1e-9);
}

// The value is from Li, Mathon and Sermer's boundary method, as it is widely quoted.
TEST_CASE("the Motz problem has its leading coefficient") {
  const Solution motz = solved(R"("vertices": [[-1,0],[0,0],[1,0],[1,1],[-1,1]], "neumann": 0,
      "sides": [{"dirichlet": 0}, {}, {"dirichlet": 500}, {}, {}])",
                               1e-9);
  CHECK(motz.errorKind() == ErrorKind::Max);
  constexpr int kPoints = 60;
  double coefficient = 0;
  for (int k = 0; k < kPoints; ++k) {
    const double theta = kPi * (k + 0.5) / kPoints;
    coefficient += motz.u(std::polar(0.5, theta)) * std::cos(theta / 2) * 2 / kPoints / std::sqrt(0.5);
  }
  CHECK(std::abs(coefficient - 401.162453745234) < 1e-9);
}

TEST_CASE("a pure Neumann problem has mean zero on the boundary") {
  const Solution solution =
      solved(kSquareVertices + R"(, "neumann": 0, "sides": [{},{"neumann": 2},{},{"neumann": -2}])", 1e-10);
  CHECK(std::abs(solution.u({0.3, 0.6}) - 0.6) < 1e-9);
}

// NAFEMS benchmark T4 gives 18.3; the further digits are from its eigenfunction series.
TEST_CASE("Robin sides cool a plate") {
  const Solution plate = solved(R"("vertices": [[0,0],[0.6,0],[0.6,1],[0,1]], "robin": {"alpha": "750/52", "value": 0},
      "sides": [{"dirichlet": 100}, {}, {}, {"neumann": 0}])",
                                1e-8);
  CHECK(std::abs(plate.u({0.6, 0.2}) - 18.2537565371342) < 1e-7);
}

TEST_CASE("the weighted norm needs far fewer unknowns") {
  const std::string snowflake =
      R"("vertices": [[3,0],[1,1],[0,3],[-1,1],[-3,0],[-1,-1],[0,-3],[1,-1]], "dirichlet": "x^2")";
  const Solution strict = solved(snowflake, 1e-9);
  const Solution weighted = solved(snowflake + R"(, "errorNorm": "weighted")", 1e-9);
  CHECK(weighted.errorKind() == ErrorKind::Weighted);
  CHECK(weighted.unknowns() < 0.7 * strict.unknowns());
  // Errors at a reentrant corner reach the interior, which keeps at least two thirds of the digits.
  CHECK(std::abs(weighted.u(0.1) - strict.u(0.1)) < std::pow(1e-9, 2.0 / 3));
}

TEST_CASE("capacitances match their closed forms") {
  const std::vector<std::pair<std::string, double>> cases = {
      {kDisk + R"(, "holes": [{"circle": {"center": [0,0], "radius": 0.3}, "dirichlet": 1}])",
       2 * kPi / std::log(1 / 0.3)},
      // Eccentric cylinders, a thousandth of the radius apart.
      {kDisk + R"(, "holes": [{"circle": {"center": [0.699,0], "radius": 0.3}, "dirichlet": 1}])",
       2 * kPi / std::acosh((1 + 0.09 - square(0.699)) / 0.6)},
      // The Groetzsch ring, and Bowman's square in a square, from their elliptic integrals.
      {kDisk + R"(, "slits": [{"vertices": [[0,0],[0.5,0]], "dirichlet": 1}])", 3.126803845392223},
      {kSquareVertices + R"(, "holes": [{"vertices": [[-0.5,-0.5],[0.5,-0.5],[0.5,0.5],[-0.5,0.5]], "dirichlet": 1}])",
       10.234092569368052}};
  for (const auto& entry : cases) {
    INFO(entry.first);
    const Solution solution = solved(entry.first + R"(, "dirichlet": 0)", 1e-8);
    CHECK(solution.conductance().value_or(0) == doctest::Approx(entry.second).epsilon(1e-7));
  }
}

TEST_CASE("slits of every kind give the known square root") {
  const Solution retraced = solved(
      R"j("vertices": [[-1,-1],[1,-1],[1,1],[-1,1],[-1,0],[-0.4,0],[0,0],[-1,0]], "dirichlet": "re(sqrt(z))")j", 1e-9);
  const Solution moored =
      solved(kSquareVertices + R"j(, "dirichlet": "re(sqrt(z))", "slits": [{"vertices": [[0,0],[-1,0]]}])j", 1e-9);
  for (const Complex z : {Complex(-0.3, 1e-3), Complex(-0.3, -1e-3), Complex(1e-12, 0), Complex(-0.5, 0)}) {
    CHECK(std::abs(retraced.u(z) - std::sqrt(z).real()) < 1e-9);
    CHECK(std::abs(moored.u(z) - std::sqrt(z).real()) < 1e-9);
  }
}

TEST_CASE("a slit may be bent, curved, or at another potential than its wall") {
  const std::string base = kSquareVertices + R"(, "dirichlet": 0, "slits": )";
  for (const char* slit :
       {R"("vertices": [[-0.5,0],[0,0.3],[0.5,0]])", R"("vertices": [[-0.5,0],[0.5,0]], "sides": [{"bulge": -0.6}])",
        R"("vertices": [[0,1],[0,0.3]])"}) {
    INFO(std::string(slit));
    const Solution solution = solved(base + R"([{"dirichlet": 1, )" + slit + "}]", 1e-7);
    CHECK(std::abs(solution.u({0.2, 0.6}) - solution.u({-0.2, 0.6})) < 2e-7);
    CHECK(solution.u({1e-9, 0.3 + 1e-9}) > 0.999);
    CHECK(solution.u({1e-9, 0.3 - 1e-9}) > 0.999);
  }
}

TEST_CASE("curved sides and cusps converge, and points between chord and arc are placed rightly") {
  const Solution cusps = solved(
      R"("vertices": [[-1,0],[0.2,0],[1,0]], "sides": [{"bulge": -1},{"bulge": -1},{"bulge": 1}], "dirichlet": "x^2")",
      1e-7);
  const Solution ellipse = solved(
      R"j("vertices": [[1,0],[-1,0]], "dirichlet": "x^2", "sides": [{"curve": "cos(pi*t)+0.4i*sin(pi*t)"}, {}])j",
      1e-9);
  for (int k = 1; k < 100; ++k) {
    const Complex rim = std::polar(1.0, kPi * k / 100);
    CHECK(std::abs(cusps.u(rim) - square(rim.real())) <= cusps.error());
    CHECK(std::abs(ellipse.u({rim.real(), 0.4 * rim.imag()}) - square(rim.real())) <= ellipse.error());
    CHECK(std::isnan(cusps.u(rim * (1 + 1e-9))));
    CHECK(!std::isnan(cusps.u(rim * (1 - 1e-9))));
  }
}

}  // namespace lightning::test
