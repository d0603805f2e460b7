// The portfolio: which attempts are made, with what settings, and for what share of the effort.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "core/heuristics/attempt.hpp"
#include "core/problem/problem.hpp"
#include "core/problem/random.hpp"

namespace snug::heuristics {

/// An endless series of attempts of one sort.
struct Heuristic {
  /// Rounds count from 0, and later ones try harder. The problem must outlive the attempt.
  std::unique_ptr<Attempt> (*start)(const Problem& problem, std::size_t round, Random& random);
  double share;
  double delay = 0;  ///< It begins when a heuristic with a share of 1 has had this much effort.
};

std::vector<Heuristic> portfolio_for(const Problem& problem);

}  // namespace snug::heuristics
