// Koch's snowflake, level by level.
#pragma once

#include "model/document.hpp"

namespace lightning::page {

inline constexpr int kDeepestSnowflake = 5;

/// Level 0 is a triangle in the unit circle. Each level has four times the sides of the last.
std::vector<Complex> snowflake(int level);

/// Nothing unless the loop is that shape at some level from 1 on.
std::optional<int> snowflakeLevel(const LoopDraft& draft);

}  // namespace lightning::page
