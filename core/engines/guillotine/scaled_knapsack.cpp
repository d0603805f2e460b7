#include "core/engines/guillotine/scaled_knapsack.hpp"

#include <algorithm>

namespace snug {
namespace {

// A thousand kinds can each have the whole bound within 63 bits. The cells of the box and the price
// of one share its bits evenly.
constexpr int kValueBits = 50;
constexpr int kCellBits = 25;

}  // namespace

ScaledKnapsack::ScaledKnapsack(const Knapsack& knapsack, Value bound)
    : bound_(bound),
      shift_(kValueBits),
      problem_{knapsack.problem.width, knapsack.problem.height, {}, {}, true},
      price_(AreaPrice::with_cells(problem_.area(), kCellBits)) {
  for (Value rest = bound; rest != 0; rest >>= 1) --shift_;
  for (const Shape& shape : shapes_of(knapsack.problem)) {
    const Kind& kind = knapsack.problem.kinds[shape.kind];
    const Value exact = knapsack.values[shape.kind];
    if (kind.count == 0 || exact <= 0 ||
        (!items_.empty() && items_.back().given_kind == shape.kind))
      continue;
    const Worth value = scaled(exact);
    const Worth cells = price_.cells(kind.area());
    items_.push_back(
        {shape.kind, exact, value, cells, cells == 0 ? 0 : (value + cells - 1) / cells});
  }
  std::ranges::stable_sort(items_, [](const Item& one, const Item& other) {
    return Int128{one.value} * other.cells > Int128{other.value} * one.cells;
  });
  Worth room = price_.cells(problem_.area());
  price_.of_cell = 0;
  for (const Item& item : items_) {
    Kind& kind = problem_.kinds.emplace_back(knapsack.problem.kinds[item.given_kind]);
    kind.count =
        static_cast<std::uint32_t>(std::min<Area>(kind.count, problem_.area() / kind.area()));
    if (room < 0) continue;
    room -= item.cells * kind.count;
    if (room < 0) price_.of_cell = item.value_of_cell;
  }
}

Worth ScaledKnapsack::scaled(Value value) const {
  return static_cast<Worth>(shift_ >= 0 ? value << shift_ : ((value - 1) >> -shift_) + 1);
}

Value ScaledKnapsack::unscaled(Int128 value) const {
  if (value >= scaled(bound_)) return bound_;
  return shift_ >= 0 ? value >> shift_ : value << -shift_;
}

Layout ScaledKnapsack::in_given_kinds(Layout layout) const {
  for (Spot& spot : layout) spot.kind = items_[spot.kind].given_kind;
  return layout;
}

}  // namespace snug
