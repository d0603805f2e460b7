// Where the pieces placed so far end, and how much height each of those places sets free.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "core/problem/problem.hpp"

namespace snug {

/// For any width: the places in order. The right wall is always one.
class SortedEnds {
 public:
  struct End {
    Length x;
    Length height;
  };

  SortedEnds(Length box_width, std::size_t pieces) {
    ends_.reserve(pieces + 1);
    ends_.push_back({box_width, 1});
  }

  void add(Length x, Length height) {
    const auto end = last_up_to(x);
    if (end != ends_.rend() && end->x == x) {
      end->height += height;
    } else {
      ends_.insert(end.base(), {x, height});
    }
  }
  void remove(Length x, Length height) {
    if (height == 0) return;
    const auto end = last_up_to(x);
    if ((end->height -= height) == 0) ends_.erase(end.base() - 1);
  }
  Length height_at(Length x) { return last_up_to(x)->height; }
  /// `x` must lie left of the right wall.
  Length next_after(Length x) { return last_up_to(x).base()->x; }
  /// Those between `x` and the right wall.
  std::span<const End> after(Length x) { return {last_up_to(x).base(), ends_.end() - 1}; }

 private:
  // The sweep works near the last ends, so the search starts there.
  std::vector<End>::reverse_iterator last_up_to(Length x) {
    return std::find_if(ends_.rbegin(), ends_.rend(), [x](const End& end) { return end.x <= x; });
  }

  std::vector<End> ends_;
};

/// The same for a small width: a height and a bit for every x.
class IndexedEnds {
 public:
  IndexedEnds(Length box_width, std::size_t /*pieces*/)
      : heights_(box_width + 1), bits_(box_width / 64 + 1) {
    add(box_width, 1);
  }

  void add(Length x, Length height) {
    heights_[x] += height;
    bits_[x >> 6] |= std::uint64_t{1} << (x & 63);
  }
  void remove(Length x, Length height) {
    bits_[x >> 6] &= ~(std::uint64_t{(heights_[x] -= height) == 0} << (x & 63));
  }
  Length height_at(Length x) const { return heights_[x]; }
  Length next_after(Length x) const {
    ++x;
    std::uint64_t bits = bits_[x >> 6] >> (x & 63);
    while (bits == 0) {
      x = (x | 63) + 1;
      bits = bits_[x >> 6];
    }
    return x + std::countr_zero(bits);
  }

 private:
  std::vector<Length> heights_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace snug
