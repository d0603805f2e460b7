#include "core/bounds/coarse_grid.hpp"

#include <algorithm>
#include <vector>

namespace snug {
namespace {

constexpr Length kMostColumns = 512;
constexpr std::size_t kMostPieces = 256;

// A knapsack: the shortest row that covers so many cells, until one that fits covers too many.
bool rows_still_fit(const Problem& problem, const CoarseGrid& grid, std::vector<Length>& shortest) {
  const Length room = grid.cells_within(problem.width);
  shortest.assign(room + 2, problem.width + 1);
  shortest[0] = 0;
  Length reached = 0;
  for (const Kind& kind : problem.kinds) {
    const Length other_side = kind.turns ? kind.height : kind.width;
    const Length cells = grid.cells_covering(std::min(kind.width, problem.width));
    const Length other_cells = grid.cells_covering(std::min(other_side, problem.width));
    for (std::uint32_t copy = 0; copy < kind.count; ++copy) {
      for (Length from = reached; from >= 0; --from) {
        Length& one = shortest[std::min(room + 1, from + cells)];
        one = std::min(one, shortest[from] + kind.width);
        Length& other = shortest[std::min(room + 1, from + other_cells)];
        other = std::min(other, shortest[from] + other_side);
        if (shortest[room + 1] <= problem.width) return false;
      }
      reached = std::min(room, reached + std::max(cells, other_cells));
    }
  }
  return true;
}

}  // namespace

Length CoarseGrid::cells_covering(Length length) const {
  return static_cast<Length>((Area{length} * columns + width - 1) / width);
}

Length CoarseGrid::cells_within(Length length) const {
  return static_cast<Length>(Area{length} * columns / width);
}

Length CoarseGrid::position(Length cell) const {
  return static_cast<Length>(Area{cell} * width / columns);
}

std::optional<CoarseGrid> find_coarse_grid(const Problem& problem) {
  if (problem.piece_count() > kMostPieces) return std::nullopt;
  const bool turns = std::ranges::any_of(problem.kinds, &Kind::turns);
  const Problem turned = transposed(problem);
  std::vector<Length> shortest;
  // A grid that is not at least twice as coarse gains too little.
  for (CoarseGrid grid{problem.width, 1}; grid.columns <= std::min(kMostColumns, problem.width / 2);
       ++grid.columns) {
    if (turns && grid.cells_within(problem.height) > 8 * kMostColumns) break;
    if (rows_still_fit(problem, grid, shortest) &&
        (!turns || rows_still_fit(turned, grid, shortest))) {
      return grid;
    }
  }
  return std::nullopt;
}

}  // namespace snug
