// Why a solve ended short of its tolerance, where, and what to try.
#pragma once

#include "lightning/solve/method.hpp"

namespace lightning {

/// Empty if it converged.
std::string explain(const Fit& best, Outcome outcome, bool automatic);

}  // namespace lightning
