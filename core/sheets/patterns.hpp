// A pattern is a set of pieces that one sheet holds. The pool keeps those that have been found.
#pragma once

#include <deque>
#include <memory>
#include <unordered_set>
#include <vector>

#include "core/selection/piece_set.hpp"

namespace snug {

struct Pattern {
  PieceSet set;
  Layout layout{};  ///< Empty while it is undecided whether the set fits.
};

using SharedPattern = std::shared_ptr<const Pattern>;

SharedPattern pattern_of(Layout layout);

class PatternPool {
 public:
  /// Its memory is one of so many `shares`.
  explicit PatternPool(std::size_t shares = 1) : shares_(shares) {}

  /// Ignores a set that it has. When it is full, it forgets the oldest.
  void add(SharedPattern pattern);
  const std::deque<SharedPattern>& patterns() const { return patterns_; }

 private:
  std::size_t shares_;
  std::deque<SharedPattern> patterns_;
  std::unordered_set<PieceSet, PieceSetHash> sets_;
  std::size_t pieces_ = 0;
};

}  // namespace snug
