// How many rounds a seeded test plays.
#pragma once

#include <algorithm>
#include <cstdlib>

namespace snug::test {

/// `usual`, scaled by the percentage in the environment variable SNUG_TEST_EFFORT. Slow builds,
/// such as those with sanitizers, set it low, and a soak test sets it high.
inline int rounds(int usual) {
  const char* effort = std::getenv("SNUG_TEST_EFFORT");
  if (effort == nullptr) return usual;
  return static_cast<int>(std::max(1LL, usual * std::atoll(effort) / 100));
}

}  // namespace snug::test
