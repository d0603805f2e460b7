// From the user's instance to the reduced problem, and back from a layout to a packing.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/problem/problem.hpp"
#include "snug/instance.hpp"

namespace snug {

/// The pieces of an instance on the coarsest integer grid that holds them all.
///
/// The gap is added to each side of every piece and of the box, which turns "at least the gap
/// apart" into "not overlapping". The box need not lie on the grid: a packing can be pushed left
/// and down until every edge is a sum of sides, so rounding the box down loses none. The margin is
/// taken off the box. Fixed pieces and blocked areas become obstacles, whose edges lie on the grid
/// too, as a piece may come to rest against them.
class Grid {
 public:
  /// Validates the instance, which must outlive the grid.
  explicit Grid(const Instance& instance);

  /// Of the pieces that are not fixed.
  const std::vector<Kind>& kinds() const { return kinds_; }
  /// The user's pieces that make up a kind, the most valuable first.
  std::vector<const Piece*> pieces_of(std::uint32_t kind) const;
  /// The pieces in this box. The fixed ones must not clash in it: see fixed_pieces.hpp.
  Problem problem(const Box& box) const;
  Problem problem(Length width, Length height) const;
  /// The grid steps in a side of a box, rounded down.
  Length steps(const Number& side) const;
  /// The side of a box of this many steps.
  Number side(Length steps) const;
  /// What the blocked areas cover inside the margin, if there is no gap.
  Number blocked_area(const Box& box) const;
  /// The longest side of a box, in steps, that stays within kMaxSide.
  Length longest_side() const { return longest_side_; }
  /// Translates a layout, and throws std::logic_error unless the verifier accepts it.
  Packing packing(const Box& box, const Layout& layout) const;
  /// The same for a layout of some pieces. Of a kind it takes the most valuable copies.
  Packing choice(const Box& box, const Layout& layout, bool unlimited) const;
  /// Translates a layout for each sheet, with its cuts. It does not ask the verifier.
  Packing sheets(const Box& box, const Sheets& sheets) const;

 private:
  struct Member {
    std::size_t piece;
    bool swapped;  // The kind's width is the piece's height.
  };

  std::size_t end_of_members(std::uint32_t kind) const;
  void sort_members_by_value();
  Packing translate(const Box& box, std::span<const Layout> sheets, bool unlimited) const;

  const Instance& instance_;
  Number step_;
  Number border_;  // What a side of the box has beyond its steps: two margins, less the gap.
  std::vector<Obstacle> obstacles_;
  Length longest_side_ = 0;
  std::vector<Kind> kinds_;
  std::vector<Member> members_;            // Grouped by kind.
  std::vector<std::size_t> first_member_;  // By kind.
};

/// The instance's box. Throws InputError if it has none.
Box box_of(const Instance& instance);

}  // namespace snug
