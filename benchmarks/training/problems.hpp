// The random problems that the network learns from. None comes from a benchmark.
#pragma once

#include "core/problem/problem.hpp"
#include "core/problem/random.hpp"

namespace snug::training {

/// Mostly 14 to 56 random rectangles that fill their box to a few percent; some may turn or have
/// copies. The others are different squares, or tilings of up to 110 pieces.
Problem random_problem(Random& random);

}  // namespace snug::training
