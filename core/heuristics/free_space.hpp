// The empty part of a box, as the list of its maximal empty rectangles.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/heuristics/skyline.hpp"
#include "core/problem/problem.hpp"

namespace snug::heuristics {

/// By axis: width, then height.
using Sides = std::array<Length, 2>;

/// Its edges may have changed sides if it stands for a thin obstacle: see Obstacle.
struct Rectangle {
  std::array<Length, 2> low;  ///< By axis: x, then y.
  std::array<Length, 2> high;

  Length side(int axis) const { return high[axis] - low[axis]; }
  double area() const { return real(side(0)) * real(side(1)); }
  bool meets_along(int axis, const Rectangle& other) const {
    return low[axis] < other.high[axis] && high[axis] > other.low[axis];
  }
  bool meets(const Rectangle& other) const {
    return meets_along(0, other) && meets_along(1, other);
  }
  bool contains(const Rectangle& other) const {
    return low[0] <= other.low[0] && low[1] <= other.low[1] && high[0] >= other.high[0] &&
           high[1] >= other.high[1];
  }
  /// Grows just enough to contain the other.
  void extend(const Rectangle& other) {
    for (const int axis : {0, 1}) {
      low[axis] = std::min(low[axis], other.low[axis]);
      high[axis] = std::max(high[axis], other.high[axis]);
    }
  }
};

inline Rectangle rectangle_of(const Obstacle& obstacle) {
  return {{obstacle.left, obstacle.bottom}, {obstacle.right, obstacle.top}};
}

inline Rectangle rectangle_of(const Problem& problem, const Spot& spot) {
  const Shape shape = shape_at(problem, spot);
  return {{spot.x, spot.y}, {spot.x + shape.width, spot.y + shape.height}};
}

/// A piece can lie in a place if and only if one of the rectangles contains it there. They overlap.
class FreeSpace {
 public:
  /// All of `window` is free. Rectangles with a side shorter than in `shortest` are not kept.
  void reset(const Rectangle& window, std::array<Length, 2> shortest);
  /// Returns the effort spent.
  std::uint64_t occupy(const Rectangle& taken);
  /// Forgets a rectangle that is of no use. The last one takes its index.
  void discard(std::size_t index);

  const std::vector<Rectangle>& rectangles() const { return rectangles_; }

 private:
  std::array<Length, 2> shortest_{};
  std::vector<Rectangle> rectangles_;
  std::vector<Rectangle> cut_;
  std::vector<Rectangle> touching_;
};

/// The place in a corner of `free` where most of the outline touches the window or what is taken.
/// The signs of `direction` say which way the filling moves, which breaks ties.
Rectangle best_corner(const Rectangle& free, Sides sides, const Rectangle& window,
                      std::span<const Rectangle> taken, std::array<double, 2> direction);
/// Moves a place along an axis as far as it goes. It may be one of `taken`.
void slide(Rectangle& place, int axis, bool down, const Rectangle& window,
           std::span<const Rectangle> taken);
/// The least width and the least height that any piece can have.
Sides shortest_sides(const Problem& problem);

}  // namespace snug::heuristics
