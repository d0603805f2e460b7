// Brute force for guillotine cuts. It shares no code and no pruning rule with the engine.
#pragma once

#include "core/problem/knapsack.hpp"
#include "core/problem/random.hpp"

namespace snug::test {

/// Whether cuts from edge to edge can free all pieces from the box, whatever `problem.guillotine`
/// says. It takes any lengths and any slack, and is quick up to about 9 pieces.
bool fits_with_cuts(const Problem& problem);
/// The most that such a layout of some pieces is worth.
Value best_with_cuts(const Knapsack& knapsack);

/// A problem with `guillotine` and up to `most_pieces` pieces, some of them copies, whose area
/// nearly fills the box. It meets the engines' assumptions, and about half have a layout.
Problem random_guillotine_problem(Random& random, int most_pieces);
/// The same in a narrower box, which some kinds may not fit, with values at or above the areas.
Knapsack random_guillotine_knapsack(Random& random, int most_pieces);

}  // namespace snug::test
