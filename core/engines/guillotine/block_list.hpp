// Blocks in the order in which they are looked up for a row along one axis: by their size across
// it, and then by loss. Those that fill a strip well are then close together.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/engines/guillotine/block.hpp"

namespace snug {

class BlockList {
 public:
  /// All that most tests need of a block.
  struct Entry {
    Length across;
    Length along;
    Length outdone_from;  ///< In strips this large across, a thinner block has the same pieces.
    Worth loss;
    PackedCounts::Word first_word;  ///< Of its pieces.
    const Block* block;
    std::uint32_t next_size;  ///< The first entry that is larger across.
    bool divides;             ///< Along the axis.
  };

  void reserve(std::size_t blocks) { entries_.reserve(blocks); }
  void add(const Entry& entry) { entries_.push_back(entry); }
  void add(const Block& block, std::size_t axis, Length outdone_from) {
    add({block.size[1 - axis], block.size[axis], outdone_from, block.loss, block.pieces[0], &block,
         0, block.divides(axis)});
  }

  /// Sorting takes rounds of short tasks, which may run at once. The order is total, so that it is
  /// the same on every machine. There are no tasks after the last round.
  std::size_t sorting_tasks(int round) const;
  /// Returns the effort spent, in nanoseconds.
  double sort(int round, std::size_t task, const PackedCounts& counts);

  std::size_t size() const { return entries_.size(); }
  const Entry& operator[](std::size_t index) const { return entries_[index]; }
  /// The first entry that is at least this large across.
  std::size_t first_from(Length across) const;

 private:
  std::vector<Entry> entries_;
};

}  // namespace snug
