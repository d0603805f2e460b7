#include "tests/support/guillotine_oracle.hpp"

#include <algorithm>
#include <map>
#include <vector>

namespace snug::test {
namespace {

using Heights = std::map<Length, Length>;  // The least height for each width.

void add(Heights& heights, const Problem& problem, Length width, Length height) {
  if (width > problem.width || height > problem.height) return;
  Length& least = heights.try_emplace(width, height).first->second;
  least = std::min(least, height);
}

}  // namespace

// For each subset of the pieces, tries every way to divide it in two, beside and above each other.
bool fits_with_cuts(const Problem& problem) {
  std::vector<Heights> subsets(std::size_t{1} << problem.piece_count());
  std::size_t single = 1;
  for (const Kind& kind : problem.kinds) {
    for (std::uint32_t copy = 0; copy < kind.count; ++copy, single *= 2) {
      add(subsets[single], problem, kind.width, kind.height);
      if (kind.turns) add(subsets[single], problem, kind.height, kind.width);
    }
  }
  for (std::size_t set = 1; set < subsets.size(); ++set) {
    for (std::size_t part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
      for (const auto& [width, height] : subsets[part]) {
        for (const auto& [other_width, other_height] : subsets[set ^ part]) {
          add(subsets[set], problem, width + other_width, std::max(height, other_height));
          add(subsets[set], problem, std::max(width, other_width), height + other_height);
        }
      }
    }
    Length lowest = problem.height + 1;
    for (auto size = subsets[set].begin(); size != subsets[set].end();) {
      if (size->second < lowest) {
        lowest = size++->second;
      } else {
        size = subsets[set].erase(size);  // A narrower one is no higher.
      }
    }
  }
  return subsets.size() == 1 || !subsets.back().empty();
}

}  // namespace snug::test
