// Why a solve ended short of its tolerance, where, and what to try.
#pragma once

#include "lightning/solver/method.hpp"

namespace lightning {

/// Empty if it converged.
std::string explain(const Domain& domain, const Fit& best, Outcome outcome, bool automatic);

}  // namespace lightning
