// Best-fit in a few fixed orders.
#include <array>

#include "core/finder/best_fit.hpp"
#include "core/finder/finder.hpp"

namespace snug {
namespace {

constexpr std::size_t kGapsBetweenChecks = 4096;

/// What a shape's width and height count for in each order. The small weights break ties.
constexpr std::array<std::array<double, 2>, 3> kOrders{{{1e-6, 1}, {1, 1e-6}, {1, 1}}};

}  // namespace

std::optional<Layout> pack_greedily(const Problem& problem, const std::function<bool()>& stopped) {
  std::optional<Layout> lowest;
  Length lowest_height = 0;
  for (const auto& weights : kOrders) {
    if (stopped()) return std::nullopt;
    finder::BestFit pass(problem, [&](const Shape& shape) {
      return weights[0] * static_cast<double>(shape.width) +
             weights[1] * static_cast<double>(shape.height);
    });
    while (!pass.advance(kGapsBetweenChecks)) {
      if (stopped()) return std::nullopt;
    }
    if (pass.complete() && (!lowest || pass.height_used() < lowest_height)) {
      lowest = pass.layout();
      lowest_height = pass.height_used();
    }
  }
  return lowest;
}

}  // namespace snug
