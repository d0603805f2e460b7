#include "tests/support/guillotine_oracle.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "core/presolve/refusal.hpp"

namespace snug::test {
namespace {

using Heights = std::map<Length, Length>;  // The least height for each width.

void add(Heights& heights, const Problem& problem, Length width, Length height) {
  if (width > problem.width || height > problem.height) return;
  Length& least = heights.try_emplace(width, height).first->second;
  least = std::min(least, height);
}

// For each subset of the pieces, tries every way to divide it in two, beside and above each other.
std::vector<Heights> sizes_of_subsets(const Problem& problem) {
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
  return subsets;
}

}  // namespace

bool fits_with_cuts(const Problem& problem) {
  return problem.piece_count() == 0 || !sizes_of_subsets(problem).back().empty();
}

Value best_with_cuts(const Knapsack& knapsack) {
  std::vector<Value> values{0};  // By subset.
  for (std::size_t kind = 0; kind < knapsack.values.size(); ++kind) {
    for (std::uint32_t copy = 0; copy < knapsack.problem.kinds[kind].count; ++copy) {
      for (const Value without : std::vector(values))
        values.push_back(without + knapsack.values[kind]);
    }
  }
  const std::vector<Heights> subsets = sizes_of_subsets(knapsack.problem);
  Value best = 0;
  for (std::size_t set = 0; set < subsets.size(); ++set) {
    if (!subsets[set].empty()) best = std::max(best, values[set]);
  }
  return best;
}

Problem random_guillotine_problem(Random& random, int most_pieces) {
  for (;;) {
    Problem problem{.guillotine = true};
    const Length longest = random.between(3, 14);
    const std::uint64_t turning = random.below(3);  // None, some or all.
    Length area = 0;
    for (auto left = random.between(most_pieces / 2, most_pieces); left > 0;) {
      Kind kind{random.between(1, longest), random.between(1, longest)};
      if (random.below(3) == 0)
        kind.count = static_cast<std::uint32_t>(random.between(1, std::min<Length>(left, 4)));
      kind.turns = kind.width != kind.height && random.below(2) < turning;
      left -= kind.count;
      area += kind.width * kind.height * kind.count;
      problem.kinds.push_back(kind);
    }
    area += area * random.between(0, 20) / 100;
    problem.width = random.between(longest, 3 * longest);
    problem.height = (area + problem.width - 1) / problem.width;
    if (!find_refusal(problem, 0)) return problem;
  }
}

Knapsack random_guillotine_knapsack(Random& random, int most_pieces) {
  Knapsack knapsack{random_guillotine_problem(random, most_pieces), {}};
  knapsack.problem.width -= random.between(0, knapsack.problem.width / 3);
  const std::int64_t spread = random.between(0, 2) * 10;
  for (const Kind& kind : knapsack.problem.kinds)
    knapsack.values.push_back(kind.area() + random.between(0, spread));
  return knapsack;
}

}  // namespace snug::test
