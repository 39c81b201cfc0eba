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
  CHECK(picture.fieldLines.size() == 28);
  for (const auto& line : picture.fieldLines) {
    CHECK(solution.boundary().outline().nearest(view.scaled(0.5).toPoint(line.back()).rounded()).distance < view.pixel);
    for (int k = 2; k + 4 < count(line); ++k) {
      const Complex gradient = solution.gradient(view.toPoint((line[k] + line[k - 1]) / 2.0).rounded());
      REQUIRE(dot(unit(gradient), unit(std::conj(line[k] - line[k - 1]))) > 0.999);
    }
  }
}

}  // namespace lightning::test
