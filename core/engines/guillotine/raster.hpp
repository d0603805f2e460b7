// The sizes that a panel needs along one axis, if there is any number of each piece: what is left
// of the box's side after a sum of sides, rounded down to such a sum (Scheithauer and Terno 1996).
//
// Why it loses no layout: pieces that are pushed to one side end at a sum. A cut can move until
// the part beyond it is a sum too, and both parts are then rounded down to sizes of the raster.
//
// If there are too many, a coarse raster has evenly spaced sizes, and rounds every length down.
// What fitted then still does, so it gives bounds, but no layouts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/problem/problem.hpp"

namespace snug {

class Raster {
 public:
  /// Of the widths. Nothing if they have too many sums.
  static std::optional<Raster> of(const Problem& problem);
  /// Of the widths, with about so many sizes. Nothing if a piece would be rounded down to 0.
  static std::optional<Raster> coarse(const Problem& problem, Length sizes);

  bool is_exact() const { return is_exact_; }
  std::size_t size() const { return points_.size(); }
  /// They rise from 0.
  Length operator[](std::size_t index) const { return points_[index]; }

  /// The index of the greatest size up to this length, which is at most the box's side.
  std::size_t at_most(Length length) const {
    std::size_t index = last_before_[static_cast<std::size_t>(length >> shift_)];
    if (shift_ == 0) return index;
    while (index + 1 < size() && points_[index + 1] <= length) ++index;
    return index;
  }
  /// The index of the least size that holds this sum of sides.
  std::size_t holding(Length sum) const { return is_exact_ ? at_most(sum - 1) + 1 : at_most(sum); }

 private:
  Raster(std::vector<Length> points, Length side, bool is_exact);

  std::vector<Length> points_;
  bool is_exact_;
  int shift_ = 0;
  std::vector<std::uint16_t> last_before_;  // `at_most` for each multiple of 2^shift.
};

}  // namespace snug
