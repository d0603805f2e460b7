// Upper bounds on the value of a choice, from the area that it needs.
//
// Why they lose no packing: the pieces of a packing fit the free area. They still do after dual
// feasible functions have rescaled all sides (see dual_functions.hpp), and after each area has been
// rounded down to whole cells. Each such *measure* is an ordinary knapsack, whose best value no
// packing exceeds.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "core/presolve/dual_functions.hpp"
#include "core/problem/knapsack.hpp"
#include "snug/plan.hpp"

namespace snug {

/// Dantzig's bound: the densest pieces fill the capacity, and the last may be cut.
struct FractionalChoice {
  Value value = 0;
  std::size_t last_kind = 0;  ///< The one that is cut, or else the least dense.
};
FractionalChoice choose_fractionally(const Knapsack& knapsack, const std::vector<Area>& areas,
                                     Area capacity);
/// With the true areas. It takes any number of kinds.
Value bound_by_area(const Knapsack& knapsack);

/// Tables of the best values, by dynamic programming: for the true areas and, with kRefusals, for
/// the few measures with the lowest bounds.
class ValueBounds {
 public:
  static constexpr std::size_t kMostMeasures = 4;
  /// What is left of the box, in each measure.
  using Room = std::array<Area, kMostMeasures>;

  ValueBounds(const Knapsack& knapsack, Techniques techniques);
  /// Quicker to make: with coarser tables, and the measures chosen from these, which may go on to
  /// further kinds.
  ValueBounds(const Knapsack& knapsack, const std::vector<ScaledAreas>& scalings);

  const Room& whole_box() const { return whole_box_; }
  /// How many of `count` copies have room.
  std::uint32_t copies_within(const Room& room, std::size_t kind, std::uint32_t count) const;
  Room after(Room room, std::size_t kind, std::uint32_t count) const {
    for (std::size_t index = 0; index < measures_.size(); ++index)
      room[index] -= measures_[index].areas[kind] * count;
    return room;
  }
  /// Whether the kinds from `first_kind` on may have a choice in this room that is worth more.
  bool may_exceed(Value value, std::size_t first_kind, const Room& room) const {
    for (std::size_t index = 0; index < measures_.size(); ++index) {
      if (measures_[index].best_in(first_kind, room[index]) <= value) return false;
    }
    return true;
  }
  /// For all kinds in the whole box.
  Value best() const;

 private:
  struct Measure {
    std::vector<Area> areas;  // By kind.
    int shift = 0;            // A cell is an area of 2^shift.
    std::size_t cells = 0;
    std::vector<Value> table{};  // By first kind, then by free cells.

    Value best_in(std::size_t first_kind, Area room) const {
      return table[first_kind * cells + static_cast<std::size_t>(room >> shift)];
    }
  };

  void add_measures(const Knapsack& knapsack, std::vector<ScaledAreas> scalings,
                    std::size_t most_cells);
  void add_measure(const Knapsack& knapsack, std::vector<Area> areas, Area capacity,
                   std::size_t most_cells);

  std::vector<Measure> measures_;
  Room whole_box_{};
};

}  // namespace snug
