// Which of two packings on sheets is better.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "core/problem/problem.hpp"

namespace snug::heuristics {

/// The number of sheets, and the area on the last. Less is better.
using SheetCost = std::pair<std::size_t, Area>;

/// Drops the empty sheets, and moves the emptiest of the others to the end.
inline SheetCost put_emptiest_last(const Problem& problem, Sheets& sheets) {
  std::erase_if(sheets, [](const Layout& layout) { return layout.empty(); });
  Layout* emptiest = nullptr;
  Area least = 0;
  for (Layout& layout : sheets) {
    Area area = 0;
    for (const Spot& spot : layout) area += problem.kinds[spot.kind].area();
    if (emptiest != nullptr && area > least) continue;
    emptiest = &layout;
    least = area;
  }
  if (emptiest != nullptr) emptiest->swap(sheets.back());
  return {sheets.size(), least};
}

}  // namespace snug::heuristics
