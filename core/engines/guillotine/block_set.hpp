// Blocks by their pieces. Of those with the same pieces it keeps each size once.
//
// With kStackOrder it drops a block if another with the same pieces is no wider and no higher. That
// loses no layout, since the other can take its place. Likewise a block is *outdone* in a strip
// that has room for a thinner one with the same pieces.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/engines/guillotine/block_bounds.hpp"
#include "core/engines/guillotine/block_list.hpp"

namespace snug {

class BlockSet {
 public:
  using Word = PackedCounts::Word;

  enum class Outcome { known, refused, added };

  /// Adds a copy of the block, unless it has one as good or the bounds refuse its pieces.
  Outcome offer(const Block& block, std::uint64_t hash, const BlockBounds& bounds);
  /// The most that it has held at once.
  std::size_t capacity_used() const { return blocks_.size(); }

  /// After the last `offer`. Adds the blocks to a list for each axis. They stay where they are.
  void freeze(const BlockBounds& bounds, std::array<BlockList, 2>& lists);
  /// One with these pieces that fits the panel, or null.
  const Block* find(const Word* pieces, std::uint64_t hash, const Extent& panel,
                    const PackedCounts& counts) const;

 private:
  // The blocks of one set of pieces are a run of these, by size. A run that is full moves to the
  // end of `members_`, with twice the room.
  struct Member {
    Extent size;
    std::uint32_t block;
    std::uint8_t joins;  // The block gets them when it is frozen.
  };
  struct Run {
    std::uint32_t first = 0;
    std::uint32_t length = 0;
    std::uint32_t room = 0;
  };

  std::size_t slot_for(const Word* pieces, std::uint64_t hash, const PackedCounts& counts) const;
  void grow(const PackedCounts& counts);
  std::uint32_t store(const Block& block);

  // A hash table with linear probing. A slot has one more than the index of a run, or 0, and then
  // the words of the pieces.
  std::vector<Word> slots_;
  std::size_t slot_count_ = 0;
  std::vector<Run> runs_;
  std::vector<Member> members_;
  std::vector<Block> blocks_;
  std::vector<std::uint32_t> dropped_;  // Blocks whose places are free.
};

}  // namespace snug
