// A set of the pieces of a problem, and the one-box problem that asks whether it fits.
#pragma once

#include <cstdint>
#include <vector>

#include "core/problem/knapsack.hpp"

namespace snug {

/// Some copies of a kind.
struct Take {
  std::uint32_t kind = 0;
  std::uint32_t count = 0;

  auto operator<=>(const Take&) const = default;
};

/// By increasing kind.
using PieceSet = std::vector<Take>;

struct PieceSetHash {
  std::size_t operator()(const PieceSet& set) const;
};

PieceSet set_of(const Layout& layout);
/// With one more copy of a kind, which is not before its last.
PieceSet with_piece(PieceSet set, std::uint32_t kind);
Value value_of(const Knapsack& knapsack, const PieceSet& set);

/// In some orientation that it may take.
inline bool fits_within(const Kind& kind, Length width, Length height) {
  return (kind.width <= width && kind.height <= height) ||
         (kind.turns && kind.height <= width && kind.width <= height);
}
/// Whether the first kind can take the place of the second, whichever way that lies in the box.
bool fits_inside(const Problem& problem, const Kind& inner, const Kind& outer);

/// Kinds that differ only in value are one kind here, so that no search tries them in every order.
class SetProblem {
 public:
  SetProblem(const Problem& whole, const PieceSet& set);

  const Problem& problem() const { return problem_; }
  /// A layout of that problem, with kinds of the whole that have the right sizes.
  Layout in_whole(Layout layout) const;

 private:
  Problem problem_;
  std::vector<std::uint32_t> kinds_;
};

}  // namespace snug
