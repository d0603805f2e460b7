#include "core/selection/value_bounds.hpp"

#include <numeric>
#include <utility>

namespace snug {
namespace {

// Finer cells give tighter bounds, but take longer to fill and more memory.
constexpr std::size_t kMostCells = 4096;
constexpr std::size_t kMostQuickCells = 512;
constexpr std::size_t kMostEntries = 1 << 19;  // In one table.

bool is_denser(Value value, Area area, Value other_value, Area other_area) {
  Int128 left = 0;
  Int128 right = 0;
  if (!__builtin_mul_overflow(value, other_area, &left) &&
      !__builtin_mul_overflow(other_value, area, &right))
    return left > right;
  if (value == 0 || other_value == 0) return value > other_value;
  return Number(area, value) < Number(other_area, other_value);
}

// At least the whole part of value * part / area, where the part is less than the area.
Value share_of(Value value, Area part, Area area) {
  if (Int128 product = 0; !__builtin_mul_overflow(value, part, &product)) return product / area;
  for (; area >> 40 != 0; area >>= 1) part = (part + 1) >> 1;
  return std::min(value, value / area * part + value % area * part / area);
}

// Those with the lowest bounds, of which no two are equal.
class TightestScalings {
 public:
  explicit TightestScalings(const Knapsack& knapsack)
      : knapsack_(knapsack), by_area_(bound_by_area(knapsack)) {}

  void consider(const ScaledAreas& areas) {
    const Value bound = choose_fractionally(knapsack_, areas.of_kinds, areas.of_box).value;
    const auto place = std::ranges::lower_bound(bounds_, bound);
    if (bound == by_area_ || (place != bounds_.end() && *place == bound)) return;
    kept_.insert(kept_.begin() + (place - bounds_.begin()), areas);
    bounds_.insert(place, bound);
    bounds_.resize(std::min(bounds_.size(), ValueBounds::kMostMeasures - 1));
    kept_.resize(bounds_.size());
  }

  std::vector<ScaledAreas>& kept() { return kept_; }

 private:
  const Knapsack& knapsack_;
  Value by_area_;
  std::vector<Value> bounds_;
  std::vector<ScaledAreas> kept_;
};

}  // namespace

FractionalChoice choose_fractionally(const Knapsack& knapsack, const std::vector<Area>& areas,
                                     Area capacity) {
  const std::vector<Value>& values = knapsack.values;
  std::vector<std::uint32_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::uint32_t one, std::uint32_t other) {
    return is_denser(values[one], areas[one], values[other], areas[other]);
  });
  FractionalChoice choice;
  for (const std::uint32_t kind : order) {
    const Area count = knapsack.problem.kinds[kind].count;
    const Area taken = areas[kind] == 0 ? count : std::min(count, capacity / areas[kind]);
    choice = {choice.value + taken * values[kind], kind};
    capacity -= taken * areas[kind];
    if (taken == count) continue;
    choice.value += share_of(values[kind], capacity, areas[kind]);
    break;
  }
  return choice;
}

Value bound_by_area(const Knapsack& knapsack) {
  const ScaledAreas areas = true_areas(knapsack.problem);
  return choose_fractionally(knapsack, areas.of_kinds, areas.of_box).value;
}

ValueBounds::ValueBounds(const Knapsack& knapsack, Techniques techniques) {
  TightestScalings tightest(knapsack);
  if ((techniques & kRefusals) != 0)
    for_each_scaling(knapsack.problem, [&](const ScaledAreas& areas) { tightest.consider(areas); });
  add_measures(knapsack, std::move(tightest.kept()), kMostCells);
}

ValueBounds::ValueBounds(const Knapsack& knapsack, const std::vector<ScaledAreas>& scalings) {
  TightestScalings tightest(knapsack);
  for (const ScaledAreas& areas : scalings) tightest.consider(areas);
  add_measures(knapsack, std::move(tightest.kept()), kMostQuickCells);
}

void ValueBounds::add_measures(const Knapsack& knapsack, std::vector<ScaledAreas> scalings,
                               std::size_t most_cells) {
  most_cells = std::clamp<std::size_t>(kMostEntries / (knapsack.values.size() + 1), 1, most_cells);
  scalings.insert(scalings.begin(), true_areas(knapsack.problem));
  for (ScaledAreas& areas : scalings) {
    areas.of_kinds.resize(knapsack.values.size());
    add_measure(knapsack, std::move(areas.of_kinds), areas.of_box, most_cells);
  }
}

// The copies of a kind go in as bundles of 1, 2, 4 and so on, which can make up any number of them.
void ValueBounds::add_measure(const Knapsack& knapsack, std::vector<Area> areas, Area capacity,
                              std::size_t most_cells) {
  whole_box_[measures_.size()] = capacity;
  const std::size_t kinds = areas.size();
  Measure& measure = measures_.emplace_back(Measure{std::move(areas)});
  while (capacity >> measure.shift >= most_cells) ++measure.shift;
  const std::size_t cells = measure.cells = static_cast<std::size_t>(capacity >> measure.shift) + 1;
  measure.table.resize((kinds + 1) * cells);
  for (std::size_t kind = kinds; kind-- > 0;) {
    Value* const row = &measure.table[kind * cells];
    std::copy_n(row + cells, cells, row);
    std::uint32_t left = knapsack.problem.kinds[kind].count;
    if (measure.areas[kind] > 0)
      left = static_cast<std::uint32_t>(std::min<Area>(left, capacity / measure.areas[kind]));
    for (std::uint32_t bundle = 1; left > 0; left -= bundle, bundle = std::min(2 * bundle, left)) {
      const auto needs = static_cast<std::size_t>(measure.areas[kind] * bundle >> measure.shift);
      const Value brings = knapsack.values[kind] * bundle;
      for (std::size_t cell = cells; cell-- > needs;)
        row[cell] = std::max(row[cell], row[cell - needs] + brings);
    }
  }
}

std::uint32_t ValueBounds::copies_within(const Room& room, std::size_t kind,
                                         std::uint32_t count) const {
  for (std::size_t index = 0; index < measures_.size() && count > 0; ++index) {
    const Area area = measures_[index].areas[kind];
    if (area > room[index]) return 0;
    if (count > 1 && area > 0)
      count = static_cast<std::uint32_t>(std::min<Area>(count, room[index] / area));
  }
  return count;
}

Value ValueBounds::best() const {
  Value least = measures_.front().best_in(0, whole_box_[0]);
  for (std::size_t index = 1; index < measures_.size(); ++index)
    least = std::min(least, measures_[index].best_in(0, whole_box_[index]));
  return least;
}

}  // namespace snug
