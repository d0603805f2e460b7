// Brute force on a grid of cells. It shares no code and no pruning rule with the engines.
#pragma once

#include <vector>

#include "core/problem/problem.hpp"

namespace snug::test {

/// Whether the pieces fit, at any slack. The box is at most 63 wide. It is quick up to about 10x10
/// and 9 pieces, and well beyond that with little slack.
bool packable(const Problem& problem);

/// Every packing of a problem without slack, in increasing order. Each layout is sorted, and copies
/// of a kind are interchangeable.
std::vector<Layout> all_packings(const Problem& problem);

}  // namespace snug::test
