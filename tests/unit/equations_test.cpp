#include "support.hpp"

namespace lightning::test {
namespace {

const std::string kUnitCircle = R"("circle": {"center": [0,0], "radius": 1})";

Complex waveAt(const Solution& solution, Complex z) { return {solution.u(z), solution.imag(z)}; }

}  // namespace

TEST_CASE("a square bar has its torsion constant") {
  const Solution bar = solved(R"("vertices": [[0,0],[1,0],[1,1],[0,1]], "dirichlet": 0, "source": -2)", 1e-12);
  CHECK(std::abs(2 * bar.integral() - 0.1405770149551536) < 2e-12);
  CHECK(std::abs(bar.flux({0, 0}) + 0.5) < 1e-10);
  CHECK(std::isnan(bar.conjugate({0.5, 0.5})));
}

TEST_CASE("Poisson's equation is solved within the reported error") {
  const std::vector<std::array<const char*, 2>> cases = {
      {"x^4*y^3", "12x^2*y^3+6x^4*y"},
      {"sin(2x)*exp(y)", "-3sin(2x)*exp(y)"},
      {"(4.5-x-y)^2.5", "7.5sqrt(4.5-x-y)+0*sqrt(3.001-x-y)"}};  // the source is complex outside the domain
  for (const auto& entry : cases) {
    INFO(std::string(entry[1]));
    const Solution solution =
        solved(kLVertices + R"(, "dirichlet": ")" + entry[0] + R"(", "source": ")" + entry[1] + "\"", 1e-8);
    CHECK(std::abs(solution.u({0.5, 0.7}) - Formula::parse(entry[0])({{0.5, 0.7}}).real()) <= solution.error());
  }
}

TEST_CASE("a source too narrow for a polynomial gives u, its gradient, flux and integral") {
  const std::string bump = "exp(-60((x-0.6)^2+y^2))";
  const std::string source = R"(, "source": "(14400((x-0.6)^2+y^2)-240)*)" + bump + "\"";
  const Solution solution = solved(kSquareVertices + R"(, "dirichlet": ")" + bump + "\"" + source, 1e-8);
  const auto exact = [](Complex z) { return std::exp(-60 * std::norm(z - 0.6)); };
  for (const Complex z : {Complex(0.6), Complex(0.7, 0.1), Complex(0.99), Complex(-0.5, 0.9)}) {
    CHECK(std::abs(solution.u(z) - exact(z)) <= solution.error());
    CHECK(length(solution.gradient(z) + 120.0 * (z - 0.6) * exact(z)) < 1e-6);
  }
  CHECK(std::abs(solution.flux({0, 1}) + 48 * exact(1) * std::sqrt(kPi / 60)) < 1e-7);
  CHECK(std::abs(solution.integral() - kPi / 120 * (1 + std::erf(0.4 * std::sqrt(60)))) < 1e-8);
}

// Obnosov's formula for a square array of square inclusions, at a quarter of the area.
TEST_CASE("a square inclusion has its effective conductivity at every contrast") {
  for (const double k : {1e-4, 10.0, 1e4}) {
    const Solution cell =
        solved(kSquareVertices + R"(, "neumann": 0, "sides": [{},{"dirichlet": 1},{},{"dirichlet": 0}],
        "inclusions": [{"vertices": [[-0.5,-0.5],[0.5,-0.5],[0.5,0.5],[-0.5,0.5]], "conductivity": )" +
                   formatNumber(k) + "}]",
               1e-6);
    CHECK(std::abs(cell.flux({0, 1}) - std::sqrt((1 + 3 * k) / (3 + k))) < 1e-5);
    CHECK(std::abs(cell.u(0) - 0.5) < 1e-5);
  }
}

TEST_CASE("a uniform field meets a conductor and a dielectric") {
  const Complex z(1.3, 0.9);
  const Solution metal = solved(R"("field": [1,0], "holes": [{"floating": true, )" + kUnitCircle + "}]", 1e-11);
  CHECK(std::abs(metal.u(z) + (z - 1.0 / z).real()) < 1e-10);
  const Solution glass = solved(R"("field": [1,0], "inclusions": [{"conductivity": 3, )" + kUnitCircle + "}]", 1e-11);
  CHECK(std::abs(glass.gradient(0.2) + 0.5) < 1e-10);
}

TEST_CASE("outside conductors u is bounded, and a floating one has no charge") {
  const Solution pair = solved(R"("holes": [{"circle": {"center": [-2,0], "radius": 1}, "dirichlet": 0},
      {"circle": {"center": [2,0], "radius": 1}, "dirichlet": 1}])",
                               1e-10);
  CHECK(pair.errorKind() == ErrorKind::Max);
  CHECK(std::abs(pair.u({1e12, 1e12}) - 0.5) < 1e-10);
  CHECK(std::abs(pair.flux({2, 0}) - kPi / std::acosh(2.0)) < 1e-9);
  const Solution between = solved(
      kSquareVertices + R"(, "dirichlet": "x", "holes": [{"vertices": [[0.1,0],[0.6,0],[0.3,0.5]], "floating": true}])",
      1e-8);
  CHECK(std::abs(between.flux({1, 0}) + between.flux({1, 1}) + between.flux({1, 2})) < 1e-9);
  CHECK(std::abs(between.u(0.1) - between.u({0.3, 0.5})) < 1e-7);
}

TEST_CASE("scattering by a disk matches its series") {
  constexpr double kWavenumber = 8;
  const Complex z(-1.2, 0.7);
  const auto hankelOf = [](int n, double x) { return Complex(jn(n, x), yn(n, x)); };
  for (const bool hard : {false, true}) {
    Complex exact = std::exp(kI * kWavenumber * z.real());
    for (int n = -40; n <= 40; ++n) {
      const Complex onRim =
          hard ? hankelOf(n - 1, kWavenumber) - hankelOf(n + 1, kWavenumber) : hankelOf(n, kWavenumber);
      exact -= std::pow(kI * unit(z), n) * onRim.real() / onRim * hankelOf(n, kWavenumber * length(z));
    }
    const Solution wave = solved(R"("wavenumber": 8, "incident": {"angle": 0}, "holes": [{)" + kUnitCircle +
                                     (hard ? R"(, "neumann": 0}])" : R"(, "dirichlet": 0}])"),
                                 1e-10);
    CHECK(wave.errorKind() == ErrorKind::Residual);
    CHECK(std::abs(waveAt(wave, z) - exact) < 1e-9);
  }
}

TEST_CASE("a wave inside a domain takes complex data and impedance sides") {
  const Solution wave = solved(kSquareVertices + R"j(, "wavenumber": 5, "dirichlet": "exp(3i*x+4i*y)",
      "sides": [{}, {"robin": {"alpha": "-5i", "value": "-2i*exp(3i*x+4i*y)"}}, {}, {}])j",
                               1e-8);
  const Complex exact = std::exp(kI * (3 * 0.3 + 4 * 0.2));
  CHECK(std::abs(waveAt(wave, {0.3, 0.2}) - exact) < 1e-7);
  CHECK(std::abs(wave.gradient({0.3, 0.2}) + Complex(3, 4) * exact.imag()) < 1e-6);
  CHECK(wave.warning().empty());
}

TEST_CASE("a resonance is reported even if the data does not excite it") {
  const auto warningAt = [](double k) {
    return solved(kSquareVertices + R"(, "dirichlet": "x", "wavenumber": )" + formatNumber(k), 1e-5).warning();
  };
  CHECK(warningAt(kPi / std::sqrt(2.0) + 1e-3).find("near a resonance") != std::string::npos);
  CHECK(warningAt(2.9).empty());
}

TEST_CASE("the conformal map has the square's radius, and is a Moebius map on the disk") {
  const Solution square = solved(kSquareVertices + R"(, "conformal": {"center": [0,0]})", 1e-12);
  CHECK(std::abs(square.conformalRadius() - 8 * std::sqrt(kPi) / std::pow(std::tgamma(0.25), 2)) < 2e-12);
  CHECK(std::abs(square.map({1, 1}) - std::polar(1.0, kPi / 4)) < 1e-10);
  CHECK(std::abs(square.map(0)) < 1e-100);
  const Complex a(0.5, 0.2);
  const Complex z(-0.3, 0.6);
  CHECK(std::abs(solved(kUnitCircle + R"(, "conformal": {"center": [0.5,0.2]})", 1e-11).map(z) -
                 (z - a) / (1.0 - std::conj(a) * z)) < 1e-10);
}

}  // namespace lightning::test
