// The order in which best-fit tries the pieces of a knapsack.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/heuristics/shape_order.hpp"
#include "core/problem/knapsack.hpp"

namespace snug::heuristics {

/// A density is a value over an area. Best-fit packs well in an order of size and badly in one of
/// density, so density only decides which kinds go first, and size orders those.
class DensityOrder {
 public:
  /// In turn, the densest kinds that cover this many times the free area go first, by size.
  static constexpr std::array<double, 3> kCovers{1, 1.3, 0.7};

  explicit DensityOrder(const Knapsack& knapsack);

  /// The highest grade of density that, with those above it, covers this many times the free area.
  std::size_t grade_to_cover(double times) const;
  std::size_t grade_of(std::uint32_t kind) const { return grades_[kind]; }
  /// The kinds of this grade and above by `size`, which is at least 1, and then the rest by
  /// density. The result refers to this object.
  ShapeOrder::Score score(std::size_t grade, ShapeOrder::Score size) const;

 private:
  double free_area_;
  std::vector<std::uint16_t> grades_;  // By kind.
  std::vector<double> areas_;          // Of the pieces, by grade.
};

}  // namespace snug::heuristics
