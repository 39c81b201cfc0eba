// Public: solve, Solver and Options, with the problem and the solution.
#pragma once

#include "lightning/solve/solver.hpp"
