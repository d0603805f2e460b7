// Nodes of the peeling tree that are known to have no solution (kDeadEnds). Keys are exact, and a
// newer entry takes the place of an older one.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/engines/guillotine/block_bounds.hpp"

namespace snug {

/// Orders parallel strips: by thickness, and then by the place in their list.
using StripRank = std::pair<Length, std::uint32_t>;

/// What is left to fill.
struct OpenPanel {
  Extent size{};
  std::array<StripRank, 2> least_rank{};  ///< Of the next strip, by axis.
};

class DeadPanels {
 public:
  using Word = PackedCounts::Word;

  explicit DeadPanels(const BlockBounds& bounds) : bounds_(bounds) {}

  /// Whether the same pieces were placed before, and a panel that allows all that this one does
  /// led to nothing. Only with kStackOrder may that have been larger.
  bool covers(const Word* placed, const OpenPanel& panel) const;
  void add(const Word* placed, const OpenPanel& panel);

 private:
  std::size_t bucket_of(const Word* placed) const;

  const BlockBounds& bounds_;
  std::vector<OpenPanel> panels_;  // One without a size is no entry.
  std::vector<Word> placed_;
  std::size_t added_ = 0;
};

}  // namespace snug
