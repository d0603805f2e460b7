// The summary's tables of pieces.
#pragma once

#include <string>
#include <vector>

#include "snug/instance.hpp"

namespace snug::app {

/// The copies that a packing places, by piece.
std::vector<PieceCount> placed_copies(const Packing& packing);

/// A row for each piece, with its copies, size and label. A long table ends by saying what it
/// omits.
std::string piece_table(const Instance& instance, const std::vector<PieceCount>& counts,
                        bool with_values);

/// A row for each placement in one box, or where to find them if they are many.
std::string position_table(const Instance& instance, const Packing& packing);

}  // namespace snug::app
