// A knapsack whose values are scaled to about 50 bits, so that bounds need only 64. Values are
// rounded up and areas down, so a bound on the scaled values is one on the true ones.
#pragma once

#include <cstdint>
#include <vector>

#include "core/engines/guillotine/block_bounds.hpp"
#include "core/problem/knapsack.hpp"

namespace snug {

class ScaledKnapsack {
 public:
  struct Item {
    std::uint32_t given_kind;
    Value exact_value;
    Worth value;
    Worth cells;
    Worth value_of_cell;  ///< Rounded up.
  };

  /// No layout is worth more than `bound`, nor are the copies of a kind that the area takes. Kinds
  /// without copies, value or room are left out.
  ScaledKnapsack(const Knapsack& knapsack, Value bound);

  /// Its kinds go by decreasing value for their area. There may be none.
  const Problem& problem() const { return problem_; }
  /// By kind.
  const std::vector<Item>& items() const { return items_; }
  /// At the value of the first kind that has no room when the densest fill the area.
  const AreaPrice& price() const { return price_; }
  /// What a piece is worth beyond the price of its area.
  Worth bonus(std::size_t kind) const {
    return std::max<Worth>(0, items_[kind].value - price_.of_cell * items_[kind].cells);
  }

  /// The least scaled value of a layout that is worth more than this.
  Worth needed_above(Value value) const { return scaled(std::min(value, bound_) + 1); }
  /// The most that a layout of this scaled value is worth.
  Value unscaled(Int128 value) const;
  Layout in_given_kinds(Layout layout) const;

 private:
  Worth scaled(Value value) const;

  Value bound_;
  int shift_ = 0;  // To the left.
  Problem problem_;
  std::vector<Item> items_;
  AreaPrice price_;
};

}  // namespace snug
