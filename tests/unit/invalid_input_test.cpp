#include "support.hpp"

namespace lightning::test {
namespace {

void checkAllRefused(const std::string& common, const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& entry : cases) {
    INFO(entry.first);
    checkRefuses([&] { Solver(problemOf(common + entry.first)); }, entry.second);
  }
}

}  // namespace

// clang-format off
TEST_CASE("a shape that bounds no domain is refused with the place") {
  checkAllRefused(R"("dirichlet": 1, )", {
      {R"("vertices": [[0,0],[1,1],[1,0],[0,1]])", "sides 0 and 2 cross near (0.5, 0.5)"},
      {R"("vertices": [[0,0],[2,0],[2,2],[1,0],[0,2]])", "touch near (1, 0)"},
      {R"("vertices": [[0,0],[1,0],[1,0],[1,1]])", "vertices 1 and 2 coincide"},
      {R"("vertices": [[0,0],[1,0],[1,1],[0,0]])", "vertices 3 and 0 coincide"},
      {R"("vertices": [[0,0],[1,1],[2,0],[2,2],[1,1],[0,2]])", "repeated vertex"},
      {R"("vertices": [[0,0],[1,0],[2,0]])", "encloses no area"},
      {R"("vertices": [[0,0],[1,0],[1,0.5],[2,0.5],[1,0.5],[1,1],[0,1]])", "fold back outside"},
      {R"("vertices": [[0,0],[1,0]])", "at least 3 vertices"},
      {R"("vertices": [[0,0],[1,0],[1,null]])", "vertices[2][1]: expected a finite number"},
      {R"("vertices": [[0,0],[1,0],[1,1]], "sides": [{}])", "has 1 entries for 3 sides"},
      {R"("vertices": [[0,0],[2,0],[2,0.2],[0,0.2]], "sides": [{"bulge": -0.5},{},{},{}])", "cross near"},
      {R"j("vertices": [[1,0],[-1,0]], "sides": [{"curve": "exp(3i*t)"},{}])j", "misses its end vertex (-1, 0)"},
      {R"("vertices": [[1,0],[-1,0]], "sides": [{"curve": "x"},{}])", "may use t only"},
      {R"("circle": {"center": [0,0], "radius": -1})", "circle.radius: must be greater than 0"}});
}

TEST_CASE("loops that overlap or lie outside are refused") {
  checkAllRefused(kSquareVertices + R"(, "dirichlet": 1, )", {
      {R"("holes": [{"circle": {"center": [3,0], "radius": 0.5}}])", "hole 0 lies outside the domain"},
      {R"("holes": [{"circle": {"center": [0.6,0], "radius": 0.5}}])", "side 1 and hole 0 cross near"},
      {R"("holes": [{"circle": {"center": [0,0], "radius": 0.5}}, {"circle": {"center": [0,0], "radius": 0.2}}])", "hole 1 lies inside hole 0"},
      {R"("holes": [{"circle": {"center": [0,0], "radius": 0.3}}, {"circle": {"center": [0.4,0], "radius": 0.3}}])", "hole 0 and hole 1 cross"},
      {R"("slits": [{"vertices": [[0,0],[2,0]]}])", "side 1 and side 0 of slit 0 cross"},
      {R"("slits": [{"vertices": [[-1,0],[1,0]]}])", "cuts the domain in two"}});
}

TEST_CASE("bad data and keys are refused with the place") {
  checkAllRefused(kSquareVertices + ", ", {
      {R"("dirichlet": "x^")", "dirichlet: column 3"},
      {R"("dirichlet": 0, "sides": [{},{"neumann": "2+*"},{},{}])", "sides[1].neumann: column 3"},
      {R"j("dirichlet": "1/(x-0.3)")j", "side 0 is not finite at (0.3, -1)"},
      {R"j("dirichlet": "log(abs(x-0.3))")j", "is not finite at (0.3, "},
      {R"j("dirichlet": "log(x+1)")j", "is not finite at (-1, "},
      {R"j("dirichlet": "sqrt(x)")j", "must be real"},
      {R"j("dirichlet": "sin(1e9*x)")j", "varies too fast"},
      {R"("neumann": 1)", "the total flux must be zero, but it is 8"},
      {R"("neumann": 0, "source": 1)", "must equal the integral of the source, 4"},
      {R"("dirichlet": 0, "tolerence": 1)", R"(unknown key "tolerence"; did you mean "tolerance"?)"},
      {R"("dirichlet": 0, "dirichlet": 1)", "appears twice"},
      {R"("dirichlet": 0, "neumann": 1)", "only one of"},
      {R"("dirichlet": 0, "tolerance": 0)", "tolerance: must be greater than 0"},
      {R"("dirichlet": 0, "format": 2)", "reads format 1"},
      {R"("title": "none")", "no boundary condition"}});
}

TEST_CASE("a combination that is not supported is refused by name") {
  const std::string inclusion = R"("inclusions": [{"circle": {"center": [0,0], "radius": 0.3}, "index": 2}])";
  checkAllRefused(kSquareVertices + R"(, "dirichlet": 0, )", {
      {R"("source": 1, "wavenumber": 1)", R"("source" together with "wavenumber")"},
      {inclusion, R"("index" in inclusion 0 together with)"},
      {R"("wavenumber": 1, "charges": [{"at": [0,0], "charge": 1}])", R"("wavenumber" together with "charges")"},
      {R"("wavenumber": 1, "sides": [{"dirichlet": 1},{},{},{}])", "a jump in Dirichlet data"},
      {R"("wavenumber": 1, "incident": {"point": [3,0]})", "the point source (3, 0) must lie inside"},
      {R"("wavenumber": 1e6)", "the limit is 400"},
      {R"("incident": {"angle": 0})", R"(needs a "wavenumber")"},
      {R"("field": [1,0])", "an outer boundary"},
      {R"("conformal": {"center": [0,0]}, "holes": [{"circle": {"center": [0.5,0], "radius": 0.1}}])", "simply connected"},
      {R"j("source": "1/(x-x)")j", "the source is not finite"}});
}
TEST_CASE("a misplaced charge, trailing edge or material is refused, with the place") {
  const std::string triangle = R"("holes": [{"vertices": [[0,0],[0.5,0],[0.2,0.1],[0,0.5]], )";
  checkAllRefused(kSquareVertices + R"(, "dirichlet": 0, )", {
      {R"("charges": [{"at": [1,0], "charge": 1}])", "charge 0 at (1, 0) must lie inside"},
      {R"("charges": [{"at": [0,0]}])", R"(charges[0]: give "charge" or "dipole")"},
      {triangle + R"("floating": true, "kutta": 2}])", "trailing edge"},
      {triangle + R"("floating": true, "kutta": 4}])", "from 0 to 3"},
      {triangle + R"("kutta": 1}])", R"(need "floating": true)"},
      {R"("inclusions": [{"circle": {"center": [0,0], "radius": 0.3}}, {"circle": {"center": [0.2,0], "radius": 0.3}}])", "overlap"}});
}
// clang-format on

TEST_CASE("too many sides are refused at once") {
  std::vector<Complex> vertices(Problem::kMaxSides + 1);
  for (int k = 0; k < count(vertices); ++k) vertices[k] = std::polar(1.0, 2 * kPi * k / count(vertices));
  checkRefuses([&] { solve(Problem::polygon(vertices, "x")); }, "5001 sides; the limit is 5000");
}

}  // namespace lightning::test
