#include "core/sheets/measures.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "core/presolve/subset_sums.hpp"

namespace snug {
namespace {

constexpr Area kMostCapacity = Area{1} << 100;  // Leaves room for the 21 bits of a count.
// More can give a higher bound, at about 5 microseconds for each shape.
constexpr std::size_t kMostShapes = 12'000;
// More gives searches a wider choice, but each takes longer to choose.
constexpr std::size_t kMostScalings = 24;

// Rounding every size down keeps it a measure: the rounded sizes add up to at most the rounded sum.
Measure within_range(Measure measure) {
  while (measure.of_box > kMostCapacity) {
    measure.of_box >>= 1;
    for (Area& size : measure.of_kinds) size >>= 1;
  }
  return measure;
}

// In a packing that is pushed left and down, every piece ends at a sum of sides.
Problem with_reachable_box(Problem problem) {
  for (int axis = 0; axis < 2; ++axis) {
    problem.width = SubsetSums(problem.kinds, problem.width).at_most(problem.width);
    problem = transposed(std::move(problem));
  }
  return problem;
}

}  // namespace

Area total_of(const Problem& problem, const Measure& measure) {
  Area total = 0;
  for (std::size_t kind = 0; kind < problem.kinds.size(); ++kind)
    total += measure.of_kinds[kind] * problem.kinds[kind].count;
  return total;
}

std::uint64_t sheets_needed(const Problem& problem, const Measure& measure) {
  return static_cast<std::uint64_t>((total_of(problem, measure) + measure.of_box - 1) /
                                    measure.of_box);
}

std::vector<Measure> measures_for(const Problem& problem, Techniques techniques) {
  const bool shrinks = (techniques & kShrinkBox) != 0 && problem.obstacles.empty();
  const Problem reachable = shrinks ? with_reachable_box(problem) : problem;
  std::vector<Measure> measures{within_range(true_areas(reachable))};
  if ((techniques & kRefusals) == 0) return measures;
  std::vector<double> needs;  // Of the measures after the first, decreasing.
  const auto consider = [&](const ScaledAreas& areas) {
    if (areas.of_box <= 0) return;
    Measure measure = within_range(areas);
    const double need =
        static_cast<double>(total_of(problem, measure)) / static_cast<double>(measure.of_box);
    const auto place = std::ranges::lower_bound(needs, need, std::greater{});
    if (place != needs.end() && *place == need) return;
    measures.insert(measures.begin() + 1 + (place - needs.begin()), std::move(measure));
    needs.insert(place, need);
    needs.resize(std::min(needs.size(), kMostScalings));
    measures.resize(needs.size() + 1);
  };
  for_each_scaling(reachable, consider, kMostShapes);
  return measures;
}

}  // namespace snug
