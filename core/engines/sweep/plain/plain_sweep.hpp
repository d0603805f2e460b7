// The sweep for any number of shapes and any slack.
#pragma once

#include <memory>

#include "core/engines/sweep/rules/light_half.hpp"
#include "core/search/tree.hpp"

namespace snug {

/// A tree whose solutions fix each piece's x. A set takes its pieces from high to low. Pair sums
/// begin with search version 4. Version 5 adds row bounds, and extends pair sums to sets of any
/// size where at most 127 is free.
std::unique_ptr<Tree> make_plain_sweep(const Problem& problem, const LightHalf& light_half,
                                       Techniques techniques,
                                       std::uint32_t version = kSearchVersion);

/// Whether that tree has row bounds, which make its nodes dearer.
bool has_row_knapsack(const Problem& problem, Techniques techniques, std::uint32_t version);

}  // namespace snug
