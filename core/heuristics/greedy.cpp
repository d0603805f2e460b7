// Best-fit in a few fixed orders, to pack all pieces or to choose some.
#include <array>
#include <utility>

#include "core/heuristics/best_fit.hpp"
#include "core/heuristics/density_order.hpp"
#include "core/heuristics/finder.hpp"
#include "core/heuristics/guillotine.hpp"
#include "core/heuristics/value_finder.hpp"
#include "core/problem/obstacles.hpp"

namespace snug {
namespace {

/// What a shape's width and height count for in each order. The small weights break ties.
constexpr std::array<std::array<float, 2>, 3> kGreedyOrders{{{1e-4F, 1}, {1, 1e-4F}, {1, 1}}};

/// With more pieces and kinds only the first cover is tried, as the others take long and gain
/// little.
constexpr std::size_t kMostForAllCovers = 20'000;

float size_in(const std::array<float, 2>& order, const Shape& shape) {
  return order[0] * static_cast<float>(shape.width) + order[1] * static_cast<float>(shape.height);
}

}  // namespace

std::optional<Layout> pack_greedily(const Problem& problem, const std::function<bool()>& stopped) {
  if (problem.guillotine) return heuristics::pack_on_shelves(problem, stopped);
  const Area least_height = (free_area(problem) - problem.slack()) / problem.width;
  std::optional<Layout> lowest;
  Length lowest_height = 0;
  for (const auto& weights : kGreedyOrders) {
    if (stopped()) return std::nullopt;
    heuristics::BestFit pass(problem, [&](const Shape& shape) { return size_in(weights, shape); });
    while (!pass.ended()) {
      if (stopped()) return std::nullopt;
      pass.advance();
    }
    if (pass.packing() && (!lowest || pass.height_used() < lowest_height)) {
      lowest = pass.packing();
      lowest_height = pass.height_used();
      // Another order could gain half a percent at most.
      if (lowest_height <= least_height + least_height / 200) break;
    }
  }
  return lowest;
}

Layout choose_greedily(const Knapsack& knapsack, const std::function<bool()>& stopped) {
  const Problem& problem = knapsack.problem;
  if (problem.kinds.empty()) return {};
  if (problem.guillotine) return heuristics::choose_on_shelves(knapsack, stopped);
  const heuristics::DensityOrder order(knapsack);
  Layout best;
  Value best_value = 0;
  std::optional<std::size_t> last_grade;
  for (const double cover : heuristics::DensityOrder::kCovers) {
    const std::size_t grade = order.grade_to_cover(cover);
    if (std::exchange(last_grade, grade) == grade) continue;
    for (const auto& weights : kGreedyOrders) {
      if (stopped()) return best;
      heuristics::BestFit pass(
          problem, order.score(grade, [&](const Shape& shape) { return size_in(weights, shape); }));
      while (!pass.ended() && !stopped()) pass.advance();
      Layout layout = pass.take_layout();
      if (pass.packing()) return layout;
      if (const Value value = knapsack.value_of(layout); value > best_value) {
        best_value = value;
        best = std::move(layout);
      }
    }
    if (best.size() + problem.kinds.size() > kMostForAllCovers) break;
  }
  return best;
}

}  // namespace snug
