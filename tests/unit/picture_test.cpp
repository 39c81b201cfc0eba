#include "lightning/picture/picture.hpp"

#include "support.hpp"

namespace lightning::test {
namespace {

/// The largest difference between the picture and u, over the picture's range.
double paintingError(const Solution& solution, const View& view) {
  Picture picture;
  paint(solution, view, {}, picture);
  std::vector<Complex> points;
  for (int i = 0; i < count(picture.planes.real); i += 3) {
    const std::div_t at = std::div(i, static_cast<int>(view.width));
    points.push_back(view.toPoint({at.rem + 0.5, at.quot + 0.5}).rounded());
  }
  const std::vector<double> exact = solution.uAtEach(points);
  double worst = 0;
  for (std::size_t k = 0; k < exact.size(); ++k) {
    const double difference = std::abs(picture.planes.base + picture.planes.real[3 * k] - exact[k]);
    if (!std::isnan(exact[k])) worst = std::isnan(difference) ? 1e300 : std::max(worst, difference);
  }
  return worst / (picture.high - picture.low);
}

}  // namespace

TEST_CASE("a picture is within a quarter of a colour step of u") {
  const View view{{{0.3, 0.2}}, 0.0113, 301, 250};
  for (
      const std::string& members :
      {kLVertices + R"(, "dirichlet": "x^2")",
       kSquareVertices +
           R"(, "dirichlet": 0, "sides": [{"dirichlet": 1, "bulge": 0.2},{},{},{}], "slits": [{"vertices": [[0,0],[0.5,0.3]], "neumann": 0}])",
       std::string(
           R"("wavenumber": 12, "incident": {"angle": 0.3}, "slits": [{"vertices": [[0,0],[0.2,0.3]], "dirichlet": 0}])"),
       std::string(R"("field": [1,0], "inclusions": [{"vertices": [[0,0],[1,0],[0,1]], "conductivity": 5}])")}) {
    INFO(members);
    CHECK(paintingError(solved(members, 1e-4), view) < 1e-3);
  }
}

TEST_CASE("a picture twelve decades down a corner shows the power law") {
  const Solution solution = solved(kLVertices + R"(, "dirichlet": "x^2")", 1e-12);
  const auto rangeAt = [&](double pixel) {
    Picture picture;
    paint(solution, {{{1, 1}}, pixel, 100, 100}, {}, picture);
    return picture.high - picture.low;
  };
  CHECK(rangeAt(1e-11) / rangeAt(1e-14) == doctest::Approx(100).epsilon(0.01));
}

TEST_CASE("field lines between two holes run along the gradient, with none along a branch cut") {
  const Solution solution = solved(kSquareVertices + R"(, "dirichlet": 0, "holes": [
      {"circle": {"center": [-0.4,0], "radius": 0.2}, "dirichlet": 1}, {"circle": {"center": [0.4,0.2], "radius": 0.1}, "dirichlet": -0.7}])",
                                   1e-5);
  const View view{{0}, 0.005, 420, 420};
  Picture picture;
  paint(solution, view, {.fieldLines = true}, picture);
  CHECK(std::abs(count(picture.fieldLines) - 28) <= 1);
  for (const auto& line : picture.fieldLines) {
    CHECK(solution.boundary().outline().nearest(view.scaled(0.5).toPoint(line.back()).rounded()).distance < view.pixel);
    for (int k = 2; k + 4 < count(line); ++k) {
      const Complex gradient = solution.gradient(view.toPoint((line[k] + line[k - 1]) / 2.0).rounded());
      REQUIRE(dot(unit(gradient), unit(std::conj(line[k] - line[k - 1]))) > 0.999);
    }
  }
}

TEST_CASE("a symmetric problem has symmetric field lines, wherever its vertices start and however the view lies") {
  const std::string hole = R"("holes": [{"vertices": [[-0.5,-0.2],[0.5,-0.2],[0.5,0.2],[-0.5,0.2]], )";
  const std::vector<std::string> problems = {
      kSquareVertices + R"(, "dirichlet": 1, )" + hole + R"("dirichlet": 0}])",
      kSquareVertices + R"(, "dirichlet": 0, "sides": [{"dirichlet": 1}, {}, {}, {}])",
      hole + R"("floating": true}], "field": [0, 1])"};
  for (const std::string& problem : problems) {
    INFO(problem);
    const View view{{{0.13, 0.07}}, 0.005, 520, 480};
    Picture picture;
    paint(solved(problem, 1e-5), view, {.fieldLines = true}, picture);
    std::vector<Complex> starts;
    starts.reserve(picture.fieldLines.size());
    for (const auto& line : picture.fieldLines) starts.push_back(view.toPoint(line[0]).rounded());
    CHECK(count(starts) > 20);
    for (const Complex start : starts) {
      const auto mirrors = [start](Complex other) { return length(other + std::conj(start)) < 0.015; };
      CHECK((std::abs(start.real()) > 1.1 || std::any_of(starts.begin(), starts.end(), mirrors)));
    }
  }
}

TEST_CASE("through a lens, u changes by two thirds of a decade for each decade toward a reentrant corner") {
  const Solution solution = solved(R"("vertices": [[2,0],[2,1],[1,1],[1,2],[0,2],[0,0]], "dirichlet": "x^2")", 1e-12);
  const Lens lens{{1, 1}, 1e-16, {100.5, 0.5}, 5 * std::sqrt(2.0), 101, 101};
  Picture picture;
  paintThrough(solution, lens, {}, picture);
  const auto level = [&](int step) { return picture.planes.imag[101 * step + 100 - step]; };  // down the bisector
  CHECK(picture.planes.base == doctest::Approx(1));
  CHECK(level(50) - level(20) == doctest::Approx(4).epsilon(0.01));
}

TEST_CASE("the picture of the error is the true error, and a pole's term is a multiple of its own fraction") {
  const std::string problem = kSquareVertices + R"j(, "dirichlet": "log(abs(z-1.3))")j";
  const Solution loose = solved(problem, 1e-4);
  const Solution tight = solved(problem, 1e-11);
  const View view{{0}, 0.05, 32, 32};
  const auto pointOf = [&view](int i) { return view.toPoint({i % 32 + 0.5, std::floor(i / 32.0) + 0.5}).rounded(); };
  Picture picture;
  paint(loose, view, {.against = &tight}, picture);
  for (int i = 0; i < 32 * 32; i += 37) {
    const double error = std::abs(loose.u(pointOf(i)) - std::log(std::abs(pointOf(i) - 1.3)));
    CHECK(std::abs(std::pow(10, picture.planes.base + picture.planes.real[i]) - error) < 0.02 * loose.error());
  }

  for (const int index : {0, count(loose.poles()) - 1}) {
    paint(loose, view, {.direct = true, .pole = index}, picture);
    const auto value = [&](int i) { return picture.planes.base + picture.planes.real[i]; };
    const auto fraction = [&](int i) { return 1.0 / (pointOf(i) - loose.poles()[index].at.rounded()); };
    // Two pixels give the residue, and a third must agree.
    const Complex residue =
        (value(5) * fraction(900) - value(900) * fraction(5)) * kI / cross(fraction(900), fraction(5));
    CHECK(dot(residue, fraction(500)) / value(500) == doctest::Approx(1).epsilon(1e-3));
  }
  CHECK_THROWS_AS(paint(loose, view, {.pole = 999}, picture), InputError);
}

}  // namespace lightning::test
