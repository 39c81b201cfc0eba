// Public: readShape.
#pragma once

#include "lightning/io/shapes/reader.hpp"
