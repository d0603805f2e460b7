// Sets of pieces as a checkpoint holds them: see Selection::undecided.
#pragma once

#include <cstdint>
#include <vector>

#include "core/selection/piece_set.hpp"

namespace snug {

using StoredSets = std::vector<std::vector<std::uint32_t>>;

StoredSets store_sets(const std::vector<PieceSet>& sets);
/// Throws InputError unless each is a set of this problem.
std::vector<PieceSet> load_sets(const StoredSets& stored, const Problem& problem);

}  // namespace snug
