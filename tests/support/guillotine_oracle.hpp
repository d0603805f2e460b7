// Brute force for guillotine cuts. It shares no code and no pruning rule with the engine.
#pragma once

#include "core/problem/problem.hpp"

namespace snug::test {

/// Whether cuts from edge to edge can free all pieces from the box, whatever `problem.guillotine`
/// says. It takes any lengths and any slack, and is quick up to about 9 pieces.
bool fits_with_cuts(const Problem& problem);

}  // namespace snug::test
