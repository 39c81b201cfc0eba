// Public: Solution and its readings.
#pragma once

#include "lightning/solve/solution.hpp"
