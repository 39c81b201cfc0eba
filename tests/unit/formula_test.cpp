#include "lightning/formula/operations.hpp"
#include "lightning/formula/panels.hpp"
#include "support.hpp"

namespace lightning::test {

TEST_CASE("formulas mean what they do in mathematics, however they are typed") {
  // At z = 3 + 4i and t = 1/4.
  // clang-format off
  const std::vector<std::pair<std::string, Complex>> cases = {
      {"x^2", 9}, {"x**2", 9}, {"x.^2", 9}, {"2.^x", 8}, {"x.*y./2", 6}, {"-x^2", -9}, {"2^3^2", 512}, {"2.^3.^2", 64}, {"@(z) 2^-1^2", 0.25}, {"2^-1", 0.5},
      {"1-2-3", -4}, {"8/4/2", 1}, {"2x", 6}, {"2x^2", 18}, {"2(x+1)", 8}, {"(x+1)(y-1)", 12}, {"xy^2", 48}, {"x y", 12},
      {"real(z)", 3}, {"imag(z)", 4}, {"r", 5}, {"theta", std::atan2(4, 3)}, {"4t", 1}, {"ln(e)", 1}, {"Sin(PI/2)", 1},
      {"1i", kI}, {"2j*1j", -2}, {"1/2i", -0.5 * kI}, {"i^2", -1}, {"sqrt(-4)", 2.0 * kI}, {"conj(z)", {3, -4}},
      {"@(z) real(z).^2", 9}, {"@(w) imag(w);", 4}, {"@(a,b) a-b", -1}, {"lambda z: np.real(z)**2", 9},
      {"2π", 2 * kPi}, {"x − y", -1}, {"x × y", 12}, {"x²+y²", 25}, {"2⁻¹", 0.5}, {"√y", 2}, {"|x-y|", 1}, {"2|x-|y||", 2},
      {"1e2", 100}, {"2e", 2 * std::exp(1.0)}, {".5", 0.5}, {"max(x,y)", 4}, {"pow(x,2)", 9}, {"step(x-y)", 0}, {"z^3", {-117, 44}},
      {"x<y", 1}, {"x>y", 0}, {"x<3", 0}, {"x>3", 0}, {"x<=3", 1}, {"x≥3", 1}, {"y<=x", 0}, {"x>=y", 0}, {"2(x+2>y)", 2},
      {"log2(y)", 2}, {"sec(pi/3)^2", 4}, {"csc(pi/6)", 2}, {"3/cot(pi/4)", 3}, {"sech(0)", 1}};
  // clang-format on
  for (const auto& entry : cases) {
    INFO(entry.first);
    CHECK(std::abs(Formula::parse(entry.first)({{3, 4}, 0.25}) - entry.second) < 1e-13);
  }
}

TEST_CASE("a formula that does not parse is refused with its column") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "column 1: the formula is empty"},
      {"x^", "column 3: expected a number"},
      {"(x+1", "column 5: expected \")\""},
      {"x+1)", "column 4: \")\" has no matching"},
      {"sni(x)", R"(column 1: unknown name "sni"; did you mean)"},
      {"π² + $", "column 6: \"$\" has no meaning"},
      {"1/2x", "column 4: it is unclear"},
      {"0,5*x", "column 2: unexpected comma"},
      {"2 3", "column 3: expected an operator"},
      {"atan2(x)", "expected \",\""},
      {"0<x<1", "column 4: write a range as a product"},
      {"1e999", "too large"},
      {std::string(200, '(') + "x", "nested more than 100"},
      {std::string(200, '-') + "x", "nested more than 100"},
      {std::string(30000, '1'), "longer than 20000"}};
  for (const auto& entry : cases) checkRefuses([&] { Formula::parse(entry.first); }, entry.second);
}

TEST_CASE("every function's derivative matches its differences") {
  for (const std::string& name : functionNames()) {
    INFO(name);
    const Formula f = Formula::parse(name + (findOperation(name)->arity == 2 ? "(t^2, 1-t)" : "(t^t/(2-t)+0.2i*t)"));
    CHECK(std::abs(f.derivative(0.4) - (f({0, 0.40001}) - f({0, 0.39999})) / 2e-5) < 1e-8);
  }
}

TEST_CASE("panels find narrow features and rough points") {
  const auto panelsOf = [](const std::string& text) {
    const Formula formula = Formula::parse(text);
    return findPanels(
               {&formula}, [](double t) { return Complex(t); }, 2 * kEpsilon)
        .value();
  };
  CHECK(panelsOf("x^3 - sin(x)").knots.size() == 2);
  for (const char* spike :
       {"x + 1e-6*exp(-1e12*(x-0.3)^2)", "1/(1+1e12*(x-0.3)^2)", "tanh(1e6*(x-0.3))", "cos(x-0.3)^1e12"}) {
    INFO(std::string(spike));
    const Panels panels = panelsOf(spike);
    const auto after = std::upper_bound(panels.knots.begin(), panels.knots.end(), 0.3);
    CHECK(*after - *(after - 1) < 1e-5);
    CHECK(panels.rough.empty());
  }
  for (const char* rough :
       {"abs(x-0.3)", "step(x-0.3)", "x<0.3", "max(x,0.3)", "sqrt((x-0.3)^2)", "arg(-1+i*(x-0.3))"}) {
    INFO(std::string(rough));
    const Panels panels = panelsOf(rough);
    REQUIRE(panels.rough.size() == 1);
    CHECK(std::abs(panels.rough[0] - 0.3) < 2e-15);
  }
}

TEST_CASE("polynomials are recognised with their degree") {
  CHECK(Formula::parse("sin(2)").polynomialDegree() == 0);
  CHECK(Formula::parse("(x+y)^3*re(z)/2-1").polynomialDegree() == 4);
  for (const char* other : {"1/x", "x^0.5", "sin(x)", "2^x", "abs(x)"})
    CHECK(!Formula::parse(other).polynomialDegree());
}

TEST_CASE("error figures are rounded up") {
  CHECK(formatError(3.21e-9) == "3.3e-9");
  CHECK(formatError(9.96e-7) == "1e-6");
  CHECK(formatError(0.02) == "2e-2");
}

}  // namespace lightning::test
