// One greedy pass that gives guillotine layouts of any number of pieces, in O(n log n).
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/heuristics/free_space.hpp"
#include "core/heuristics/shape_order.hpp"

namespace snug::heuristics {

/// An empty rectangle takes the tallest shape that fits, in its corner. One cut divides the rest
/// into two rectangles, which are filled in the same way. So the pieces form shelves.
class ShelfFill {
 public:
  struct Rule {
    bool upright = false;  ///< The shelves run upwards, and take the widest shape.
    /// The cut runs along the shelf, unless the rectangle that a cut across it leaves, times this,
    /// is larger.
    double cross_cuts = 0;
    bool lying = false;  ///< Pieces that turn lie along the shelf if they can.
  };
  /// A rectangle takes a kind of the lowest tier that has one to fit it. There are few tiers.
  using Tier = std::function<std::size_t(std::uint32_t kind)>;

  /// A few rules that differ for this problem, the most promising first.
  static std::vector<Rule> rules_for(const Problem& problem);

  ShelfFill(const Problem& problem, const Rule& rule, const Tier& tier = nullptr);

  /// Adds a rectangle to those that `advance` fills.
  void add(const Rectangle& free) { free_.push_back(free); }
  /// Appends some pieces, and returns the effort that took.
  std::uint64_t advance(Layout& layout);
  bool ended() const { return free_.empty(); }
  /// Appends just one piece, in the corner of `free`. False if none fits.
  bool place_one(const Rectangle& free, Layout& layout);
  std::size_t pieces_left() const { return pieces_left_; }

 private:
  const Shape* first_fitting(Length length, Length depth);

  Rule rule_;
  int axis_;                            // Along the shelves.
  std::vector<std::size_t> tier_ends_;  // In `order_`.
  ShapeOrder order_;                    // Its widths lie along the shelves.
  std::vector<std::uint32_t> left_;     // By kind.
  std::size_t pieces_left_;
  Sides placed_{};  // Of the last piece.
  std::vector<Rectangle> free_;
};

}  // namespace snug::heuristics
