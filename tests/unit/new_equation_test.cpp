// Follows "Adding an equation" in docs/architecture.md, for one that the library does not have:
// a^2 u_xx + u_yy = 0, the steady heat equation in a material that conducts better along x.
#include "lightning/approx/exterior.hpp"
#include "lightning/equations/equations.hpp"
#include "lightning/equations/second_order/regularity.hpp"
#include "lightning/io/problem_type_json.hpp"
#include "lightning/picture/picture.hpp"
#include "model/document.hpp"
#include "support.hpp"

namespace lightning::test {
namespace {

/// Its solutions are harmonic in x / a + i y.
struct Squeeze {
  double a;

  Complex operator()(Complex z) const { return {z.real() / a, z.imag()}; }

  Points operator()(const Points& points) const {
    Points image;
    for (int i = 0; i < points.size(); ++i) {
      const auto [anchor, offset] = points.point(i);
      image.add({(*this)(anchor), (*this)(offset)}, {points.functional(i).weight});
    }
    return image;
  }
};

// Step 2: a family.
template <class Harmonic>
class Squeezed final : public Family {
 public:
  Squeezed(Squeeze squeeze, Harmonic harmonic) : squeeze_(squeeze), harmonic_(std::move(harmonic)) {}

  int columns() const override { return harmonic_.columns(); }
  void adaptTo(const Points& samples) override { harmonic_.adaptTo(squeeze_(samples)); }
  void fill(const Points& points, Matrix& matrix, int first) const override {
    harmonic_.fill(squeeze_(points), matrix, first);
  }
  void add(const Points& points, const double* coefficients, Values& values) const override {
    harmonic_.add(squeeze_(points), coefficients, values);
  }
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override {
    harmonic_.addResolution(squeeze_(points), resolution);
  }
  void write(Script& /*script*/, const double* /*coefficients*/) const override {
    throw InputError("no code is exported");
  }

 private:
  Squeeze squeeze_;
  Harmonic harmonic_;
};

// Step 2: its function space.
class SqueezedSpace final : public FunctionSpace {
 public:
  SqueezedSpace(const Domain& domain, Squeeze squeeze) : FunctionSpace(domain, 0), squeeze_(squeeze) {
    branchCuts = false;
    analyseConditions(*this);
  }

  void addPoles(Basis& basis, const Chart& chart, std::vector<Pole> poles, double crowding) const override {
    for (Pole& pole : poles) pole.at = squeeze_(pole.at);
    basis.emplace<Squeezed<Poles>>(squeeze_, Poles(Chart(squeeze_(chart.origin())), std::move(poles), crowding));
  }

  void addSmoothPart(Basis& basis, const Exterior& /*exterior*/, const std::vector<int>& degrees) const override {
    const auto variable = SeriesVariable::inside(squeeze_(boundary.frame().centre()), boundary.frame().size() / 2);
    basis.emplace<Squeezed<Series>>(squeeze_, Series(variable, degrees[0], SeriesKind::Arnoldi));
  }

 private:
  Squeeze squeeze_;
};

// Step 3: the equation.
class Anisotropic final : public Equation {
 public:
  // Step 1: its description.
  static const std::vector<ProblemType>& types() {
    static const std::vector<ProblemType> all = {
        {.name = "anisotropic",
         .label = "Grain",
         .formula = "a² uxx + uyy = 0",
         .note = "heat in wood",
         .parameters = {{"grain", Parameter::Type::Positive, "Grain", "a =", "a", "2"}},
         .conditions = {scalarConditions()[0]},
         .features = {.holes = false, .slits = false},
         .fields = {{"u", "u"}},
         .readout = {"u"},
         .quantities = {{"atOrigin", "u at the origin"}},
         .pictures = {{"u", Shading::Scalar, "Temperature", "u"}}}};
    return all;
  }

  explicit Anisotropic(const std::shared_ptr<const Domain>& domain) : Equation(domain) {
    const auto grain = problem().parameters.find("grain");
    addSpace(std::make_unique<SqueezedSpace>(
        *domain, Squeeze{grain == problem().parameters.end() ? 1 : std::get<double>(grain->second)}));
  }

  /// The maximum principle holds.
  bool residualIsBound() const override { return true; }

  std::optional<Values> field(const std::string& name, const Fit& fit,
                              const std::vector<LocalPoint>& points) const override {
    return name == "u" ? std::optional(fit.evaluate(pointsUnder(points))) : std::nullopt;
  }
  Uncertainty errorOfField(const std::string& /*name*/, const Fit& fit, LocalPoint /*point*/,
                           Complex /*value*/) const override {
    return fit.error;
  }
  std::optional<Reading> quantity(const std::string& name, const Fit& fit,
                                  const std::optional<BoundaryPart>& /*part*/) const override {
    if (name != "atOrigin") return std::nullopt;
    return Reading{fit.evaluate(pointsUnder({{0}}))[0].real(), fit.error.error, fit.error.kind};
  }

 private:
  void addConditions(int region, BoundaryPoint position, int index, Rows& rows) const override {
    const auto [z, functional, target] = scaledCondition(space(region), position);
    rows.add(index, z, target.real(), region, functional);
  }
};

// Step 4: the list. An equation of the library's own is named in equations/equations.cpp instead.
const bool kRegistered = (registerEquation<Anisotropic>(), true);

const std::string kGrain = R"("equation": "anisotropic", "grain": 2, )";

}  // namespace

TEST_CASE("an added equation is read, solved, read off and painted with no change elsewhere") {
  REQUIRE(kRegistered);
  // Squeezed along x, this is the L-shape challenge, singular corner and all.
  const std::string members = kGrain + R"("vertices": [[4,0],[4,1],[2,1],[2,2],[0,2],[0,0]], "dirichlet": "x^2/4")";
  const Solution solution = solved(members, 1e-6);
  const Reading u = solution.at({1.98, 0.99}).value().at("u");
  CHECK(std::abs(u.number() - kChallenge) <= u.error);
  CHECK(u.error <= 1e-6);
  CHECK(std::abs(solution.quantities().at("atOrigin").number()) <= solution.error());
  CHECK(std::isnan(solution.integral()));

  Picture picture;
  paint(solution, {{{2, 1}}, 0.05, 90, 50}, {}, picture);
  CHECK(picture.high - picture.low == doctest::Approx(4).epsilon(0.02));
  CHECK(describeType(solution.type())["parameters"][0]["key"] == "grain");

  const Json json = parseJson("{" + members + R"(, "tolerance": 1e-6})");
  CHECK(nlohmann::json(page::Document::fromJson(json).toJson()) == nlohmann::json(json));
}

TEST_CASE("an added equation's description refuses what it does not have") {
  const std::string square = kSquareVertices + R"(, "dirichlet": 0)";
  checkRefuses([&] { problemOf(kGrain + kSquareVertices + R"(, "neumann": 0)"); }, R"(unknown key "neumann")");
  checkRefuses([&] { problemOf(kGrain + square + R"(, "source": 1)"); }, R"("anisotropic" together with "source")");
  checkRefuses([&] { problemOf(square + R"(, "grain": 2)"); }, R"("grain" needs "equation": "anisotropic")");
  checkRefuses([&] { problemOf(square + R"(, "equation": "anisotropik")"); }, R"(did you mean "anisotropic"?)");
  checkRefuses([&] { solve(problemOf(kGrain + square), {.method = MethodKind::Paper}); }, "does not cover");
}

}  // namespace lightning::test
