// Blocks by their pieces. Of those with the same pieces it keeps each size once.
//
// With kStackOrder it drops a block if another with the same pieces is no wider and no higher. That
// loses no layout, since the other can take its place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/engines/guillotine/block_bounds.hpp"

namespace snug {

class BlockSet {
 public:
  using Word = PackedCounts::Word;

  enum class Outcome { known, refused, added };

  /// Adds a copy of the block, unless it has one as good or the bounds refuse its pieces.
  Outcome offer(const Block& block, std::uint64_t hash, const BlockBounds& bounds);
  /// The most that it has held at once.
  std::size_t capacity_used() const { return blocks_.size(); }

  /// After the last `offer`. Appends the blocks, which stay where they are from now on.
  void freeze(const PackedCounts& counts, std::vector<const Block*>& blocks);
  /// One with these pieces that fits the panel, or null.
  const Block* find(const Word* pieces, std::uint64_t hash, const Extent& panel,
                    const PackedCounts& counts) const;

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};

  std::size_t slot_for(const Word* pieces, std::uint64_t hash, const PackedCounts& counts) const;
  void grow(const PackedCounts& counts);

  // A hash table with linear probing. A slot has the first block of a list, or kNone, and then the
  // words of the pieces.
  std::vector<Word> slots_;
  std::size_t slot_count_ = 0;
  std::size_t slots_used_ = 0;
  std::vector<Block> blocks_;
  std::uint32_t first_free_ = kNone;  // Of a list of blocks that were dropped.
};

}  // namespace snug
