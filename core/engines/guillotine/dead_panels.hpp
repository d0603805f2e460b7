// Nodes of the peeling tree at which no strip along one axis leads to a solution (kDeadEnds). Keys
// are exact, and when there is no room a newer entry takes the place of an older one.
//
// Why it loses no layout: strips that fill a panel also fill a larger one, with the same pieces
// left.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <utility>
#include <vector>

#include "core/engines/guillotine/block_bounds.hpp"

namespace snug {

/// Orders parallel strips: by thickness, and then by the place in their list.
using StripRank = std::pair<Length, std::uint32_t>;

/// A panel from which a strip is to be cut.
struct OpenPanel {
  Length along = 0;
  Length across = 0;
  StripRank least_rank{};  ///< Of that strip.
};

/// Any thread may use it.
class DeadPanels {
 public:
  using Word = PackedCounts::Word;

  explicit DeadPanels(const BlockBounds& bounds) : bounds_(bounds) {}

  /// Whether, after the same pieces, a panel that allows all that this one does led to nothing.
  bool covers(const Word* placed, const OpenPanel& panel);
  void add(const Word* placed, const OpenPanel& panel);

 private:
  // More let more threads in at once.
  static constexpr std::size_t kShards = 64;

  struct Shard {
    std::mutex mutex;
    std::vector<OpenPanel> panels;  // In buckets. One without a size is no entry.
    std::vector<Word> placed;
    std::size_t added = 0;
  };

  bool allows(const OpenPanel& dead, const OpenPanel& panel) const;
  Shard& shard_of(std::uint64_t hash) { return shards_[(hash >> 40) % kShards]; }

  const BlockBounds& bounds_;
  std::array<Shard, kShards> shards_;
};

}  // namespace snug
