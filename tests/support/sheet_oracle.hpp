// The fewest sheets by brute force: every set of pieces is tried on one sheet, and every way to
// divide the pieces into such sets.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "core/problem/random.hpp"
#include "core/selection/piece_set.hpp"
#include "snug/instance.hpp"

namespace snug::test {

struct FewestSheets {
  std::size_t sheets = 0;            ///< 0 if a piece fits no sheet.
  Area last_area = 0;                ///< The least that one of so many sheets can have.
  std::vector<PieceSet> patterns{};  ///< All sets that fit.
};

/// For up to about 12 pieces, few of which share a sheet.
FewestSheets fewest_sheets(const Problem& problem);
/// For pieces of one material. Unless they need guillotine cuts, it does not use the grid.
FewestSheets fewest_sheets(const Instance& instance);

/// Whole lengths, a sheet of up to 8 x 8, and 3 to `most_pieces` pieces, some with copies. By
/// chance it has turning, a gap, a margin, and guillotine cuts or blocked areas.
Instance random_cut_list(Random& random, int most_pieces);

}  // namespace snug::test
