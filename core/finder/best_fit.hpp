// One greedy pass over any number of pieces, in O(n log n).
#pragma once

#include <cstdint>
#include <functional>
#include <queue>
#include <tuple>
#include <vector>

#include "core/problem/problem.hpp"

namespace snug::finder {

/// Fills the lowest gap of the skyline with the first shape in a given order that fits it, set
/// against the higher wall. A gap that takes no shape rises to its lower wall. After the best-fit
/// rule of Burke, Kendall and Whitwell (2004), which is the order "widest first".
class BestFit {
 public:
  /// The order of preference is the descending one of `score`.
  BestFit(const Problem& problem, const std::function<double(const Shape&)>& score);

  /// Handles up to `gaps` gaps, and says whether the pass has ended.
  bool advance(std::size_t gaps);
  bool complete() const { return layout_.size() == piece_count_; }
  const Layout& layout() const { return layout_; }
  Length height_used() const { return height_used_; }

 private:
  using Index = std::uint32_t;
  struct Segment {
    Length x, width, y;
    Index left, right;
  };
  using Entry = std::tuple<Length, Length, Index>;  // y, x, segment

  void fill(Index gap);
  Index first_fitting(Length width, Length headroom);
  void retire(Index shape);
  void raise(Index segment, Length y);
  void absorb_right(Index segment);

  Length height_;
  std::size_t piece_count_;
  std::vector<Shape> shapes_;
  std::vector<std::uint32_t> left_;  // By kind.
  std::vector<Length> narrowest_;    // A tournament tree over the shapes still in play.
  std::vector<Segment> segments_;    // A linked list between two walls.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> lowest_;
  Layout layout_;
  Length height_used_ = 0;
};

}  // namespace snug::finder
