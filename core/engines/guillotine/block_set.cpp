#include "core/engines/guillotine/block_set.hpp"

#include <algorithm>
#include <utility>

namespace snug {
namespace {

constexpr std::size_t kFirstSlots = 32;

bool lies_within(const Extent& inner, const Extent& outer) {
  return inner[0] <= outer[0] && inner[1] <= outer[1];
}

}  // namespace

// The first word of the slot that has these pieces, or of the empty one that would.
std::size_t BlockSet::slot_for(const Word* pieces, std::uint64_t hash,
                               const PackedCounts& counts) const {
  for (;; ++hash) {
    const std::size_t slot = (hash & (slot_count_ - 1)) * (counts.words() + 1);
    if (slots_[slot] == kNone || counts.equal(&slots_[slot + 1], pieces)) return slot;
  }
}

void BlockSet::grow(const PackedCounts& counts) {
  const std::size_t stride = counts.words() + 1;
  slot_count_ = std::max(kFirstSlots, 2 * slot_count_);
  const std::vector<Word> old =
      std::exchange(slots_, std::vector<Word>(slot_count_ * stride, kNone));
  for (std::size_t slot = 0; slot < old.size(); slot += stride) {
    if (old[slot] == kNone) continue;
    const Word* pieces = &old[slot + 1];
    std::copy_n(&old[slot], stride, &slots_[slot_for(pieces, counts.hash(pieces), counts)]);
  }
}

BlockSet::Outcome BlockSet::offer(const Block& block, std::uint64_t hash,
                                  const BlockBounds& bounds) {
  const PackedCounts& counts = bounds.counts();
  if (3 * slots_used_ >= 2 * slot_count_) grow(counts);
  const std::size_t slot = slot_for(block.pieces, hash, counts);
  const bool by_dominance = bounds.uses(kStackOrder);
  auto first = static_cast<std::uint32_t>(slots_[slot]);
  for (std::uint32_t index = first; index != kNone; index = blocks_[index].next) {
    Block& known = blocks_[index];
    if (!lies_within(known.size, block.size)) continue;
    const bool same = lies_within(block.size, known.size);
    if (same) known.joins |= block.joins;
    if (same || by_dominance) return Outcome::known;
  }
  if (!bounds.admits_pieces(block)) return Outcome::refused;
  if (first == kNone) {
    ++slots_used_;
    std::copy_n(block.pieces, counts.words(), &slots_[slot + 1]);
  }
  for (std::uint32_t* link = &first; by_dominance && *link != kNone;) {
    Block& known = blocks_[*link];
    if (lies_within(block.size, known.size)) {
      first_free_ = std::exchange(*link, std::exchange(known.next, first_free_));
    } else {
      link = &known.next;
    }
  }
  if (first_free_ == kNone) {
    first_free_ = static_cast<std::uint32_t>(blocks_.size());
    blocks_.push_back({.next = kNone});
  }
  Block& added = blocks_[first_free_];
  slots_[slot] = std::exchange(first_free_, added.next);
  added = block;
  added.next = first;
  return Outcome::added;
}

void BlockSet::freeze(const PackedCounts& counts, std::vector<const Block*>& blocks) {
  for (std::size_t slot = 0; slot < slots_.size(); slot += counts.words() + 1) {
    for (Word index = slots_[slot]; index != kNone; index = blocks_[index].next) {
      blocks_[index].pieces = &slots_[slot + 1];
      blocks.push_back(&blocks_[index]);
    }
  }
}

const Block* BlockSet::find(const Word* pieces, std::uint64_t hash, const Extent& panel,
                            const PackedCounts& counts) const {
  if (slots_used_ == 0) return nullptr;
  for (Word index = slots_[slot_for(pieces, hash, counts)]; index != kNone;
       index = blocks_[index].next) {
    if (lies_within(blocks_[index].size, panel)) return &blocks_[index];
  }
  return nullptr;
}

}  // namespace snug
