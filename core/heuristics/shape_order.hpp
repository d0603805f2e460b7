// Any number of shapes in an order of preference, and the first of them that fits a width.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "core/problem/problem.hpp"

namespace snug::heuristics {

class ShapeOrder {
 public:
  using Index = std::uint32_t;
  using Score = std::function<float(const Shape&)>;
  static constexpr Index kNone = std::numeric_limits<Index>::max();

  /// The order is the descending one of `score`, which is positive.
  ShapeOrder(const Problem& problem, const Score& score);
  /// Keeps the order of these shapes, and is ready at once.
  explicit ShapeOrder(std::vector<Shape> shapes);

  /// Does a step of the sorting, and returns its effort. The rest of the class needs `ready()`.
  std::uint64_t prepare();
  bool ready() const { return !narrowest_.empty(); }

  const std::vector<Shape>& shapes() const { return shapes_; }
  /// Whether a shape that has not been retired is no wider than this.
  bool any_within(Length width) const { return narrowest_[1] <= width; }
  /// The first such shape. There must be one.
  Index first_within(Length width) const { return descend(1, width); }
  /// The first such shape from the index `from` on, or kNone.
  Index next_within(Length width, std::size_t from) const;

  void retire(Index shape) { set_width(shape, kRetired); }
  void bring_back(Index shape) { set_width(shape, shapes_[shape].width); }

 private:
  static constexpr Length kRetired = std::numeric_limits<Length>::max();

  void set_width(Index shape, Length width) {
    std::size_t node = leaves() + shape;
    narrowest_[node] = width;
    for (node /= 2; node > 0; node /= 2) {
      narrowest_[node] = std::min(narrowest_[2 * node], narrowest_[2 * node + 1]);
    }
  }
  std::size_t leaves() const { return narrowest_.size() / 2; }
  Index descend(std::size_t node, Length width) const {
    while (node < leaves()) node = 2 * node + (narrowest_[2 * node] > width ? 1 : 0);
    return static_cast<Index>(node - leaves());
  }
  void sort_digit();
  void apply_order();
  void build_tree();

  std::vector<Shape> shapes_;        // In order, once sorted.
  std::vector<std::uint64_t> keys_;  // Rank and index of each shape, while they are being sorted.
  int bits_sorted_ = 0;
  std::vector<Length> narrowest_;  // A tournament tree over the shapes still in play.
};

}  // namespace snug::heuristics
