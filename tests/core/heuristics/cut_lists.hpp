// Seeded lists of pieces, and a check of layouts that have only some of them.
#pragma once

#include <algorithm>
#include <vector>

#include "core/problem/problem.hpp"
#include "core/problem/random.hpp"
#include "tests/support/layouts.hpp"

namespace snug::test {

inline bool never() { return false; }

/// For a square box. Half of the kinds turn.
inline Problem random_list(Random& random, Length side, int kinds, Length longest,
                           int most_copies) {
  Problem problem{side, side};
  for (int index = 0; index < kinds; ++index) {
    Kind kind{random.between(longest / 8 + 1, longest), random.between(longest / 8 + 1, longest),
              static_cast<std::uint32_t>(random.between(1, most_copies))};
    kind.turns = random.below(2) == 0 && kind.width != kind.height;
    problem.kinds.push_back(kind);
  }
  return problem;
}

/// Square sheets, of which the largest part is cut in two until they have `pieces` each on average.
inline Problem cut_up(Random& random, Length side, std::size_t sheets, std::size_t pieces) {
  Problem problem{side, side, std::vector<Kind>(sheets, {side, side})};
  while (problem.kinds.size() < sheets * pieces) {
    Kind& largest = *std::ranges::max_element(problem.kinds, {}, &Kind::area);
    Length Kind::*longer = largest.width > largest.height ? &Kind::width : &Kind::height;
    Kind part = largest;
    part.*longer = random.between(part.*longer / 4, part.*longer / 2);
    largest.*longer -= part.*longer;
    problem.kinds.push_back(part);
  }
  return problem;
}

/// Whether each layout is valid, also as to cuts, and together they use no piece too often.
inline bool are_sound(const Problem& problem, const Sheets& sheets) {
  std::vector<std::uint32_t> used(problem.kinds.size());
  for (Layout layout : sheets) {
    Problem part{problem.width, problem.height, {}, {}, problem.guillotine};
    for (Spot& spot : layout) {
      if (++used[spot.kind] > problem.kinds[spot.kind].count) return false;
      const Shape shape = shape_at(problem, spot);
      for (const Obstacle& obstacle : problem.obstacles) {
        if (obstacle.meets(spot.x, spot.y, shape.width, shape.height)) return false;
      }
      part.kinds.push_back(problem.kinds[spot.kind]);
      part.kinds.back().count = 1;
      spot.kind = static_cast<std::uint32_t>(part.kinds.size() - 1);
    }
    if (!layout.empty() && !is_valid(part, layout)) return false;
  }
  return true;
}

}  // namespace snug::test
