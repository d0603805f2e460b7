// One greedy pass that gives guillotine layouts of any number of pieces, in O(n log n).
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/heuristics/free_space.hpp"
#include "core/heuristics/shape_order.hpp"
#include "core/problem/random.hpp"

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
    /// A rectangle for a few pieces is filled this many times more, with random detours from the
    /// order, and the fullest try stays.
    std::size_t tries = 0;
    std::uint64_t seed = 0;
  };
  /// A rectangle takes a kind of the lowest tier that has one to fit it. There are few tiers.
  using Tier = std::function<std::size_t(std::uint32_t kind)>;

  /// A layout of more pieces should stop after one rule, as the others take long and gain little.
  static constexpr std::size_t kMostForAllRules = 200'000;
  enum class Outcome { kBest, kWorse, kStop };
  /// Calls `pass` with a few plain rules, and then with the best of them and tries.
  static void for_each_rule(const Problem& problem,
                            const std::function<Outcome(const Rule&)>& pass);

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
  using Index = ShapeOrder::Index;

  struct Placed {
    Index shape;
    Sides corner;
  };

  Index choose(const Rectangle& free, double detour_chance);
  Index next_fitting(Length length, std::size_t from, std::size_t end);
  void cut(const Rectangle& free, const Shape& shape, std::vector<Rectangle>& parts) const;
  bool fill_by_tries(const Rectangle& free, Layout& layout);
  double try_filling(const Rectangle& free, double detour_chance);
  void place(const Placed& placed, Layout& layout);

  Rule rule_;
  int axis_;                            // Along the shelves.
  std::vector<std::size_t> tier_ends_;  // In `order_`.
  ShapeOrder order_;                    // Its widths lie along the shelves.
  std::vector<std::uint32_t> left_;     // By kind.
  std::size_t pieces_left_;
  std::vector<Rectangle> free_;
  Random random_;
  std::uint64_t lookups_ = 0;  // In the present call of `advance`.

  // The present try.
  std::vector<Rectangle> parts_;
  std::vector<Placed> tried_;
  std::vector<Placed> best_;
  std::vector<Index> retired_;
};

}  // namespace snug::heuristics
