// Cuts a tree into runs of consecutive nodes.
#pragma once

#include <vector>

#include "snug/plan.hpp"

namespace snug {

/// The part of the tree from the node at `from`, which is included, up to the node at `to`, in the
/// order of the search. An empty `from` is the start of the tree, and an empty `to` its end. If
/// each part begins where the last ended, the parts cover every solution exactly once.
std::vector<Subtree> between(std::vector<Choice> from, std::vector<Choice> to);

}  // namespace snug
