#include <cstdio>
#include <lightning/solver/solver.hpp>

int main() {
  const auto problem = lightning::Problem::polygon({{2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 0}}, "x^2", 1e-10);
  const lightning::Solution solution = lightning::solve(problem);
  std::printf("%.9f\n", solution.u({0.99, 0.99}));
  return solution.converged() ? 0 : 1;
}
