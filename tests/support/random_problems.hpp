// Seeded problems for tests. All meet the engines' assumptions in core/problem/problem.hpp.
#pragma once

#include "core/problem/problem.hpp"
#include "core/problem/random.hpp"

namespace snug::test {

/// A problem of at most 10 pieces, with sides up to `longest_side` (at least 3) and a slack up to
/// `most_slack`. About half are packable. The mix has tilings, tilings with a few pieces reshaped,
/// squares only, square boxes, sets that are their own transpose, many equal pieces, and all, some
/// or no pieces turning.
Problem random_problem(Random& random, Length longest_side, Area most_slack);

/// A packable problem: a tiling, not always guillotine, of a box with sides from 2/3 of `side` to
/// `side`, with some pieces shortened. It has `pieces` pieces if the box has that many cells.
Problem planted_problem(Random& random, Length side, int pieces, Area most_slack);

}  // namespace snug::test
