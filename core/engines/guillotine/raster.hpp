// The sizes that a panel needs along one axis, if there is any number of each piece: what is left
// of the box's side after a sum of sides, rounded down to such a sum (Scheithauer and Terno 1996).
//
// Why it loses no layout: pieces that are pushed to one side end at a sum. A cut can move until
// the part beyond it is a sum too, and both parts are then rounded down to sizes of the raster.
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
  std::size_t at_least(Length sum) const { return at_most(sum - 1) + 1; }

 private:
  Raster(const std::vector<Length>& sums, Length side);

  std::vector<Length> points_;
  int shift_ = 0;
  std::vector<std::uint16_t> last_before_;  // `at_most` for each multiple of 2^shift.
};

}  // namespace snug
