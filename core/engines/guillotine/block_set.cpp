#include "core/engines/guillotine/block_set.hpp"

#include <algorithm>
#include <limits>
#include <span>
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
    if (slots_[slot] == 0 || counts.equal(&slots_[slot + 1], pieces)) return slot;
  }
}

void BlockSet::grow(const PackedCounts& counts) {
  const std::size_t stride = counts.words() + 1;
  slot_count_ = std::max(kFirstSlots, 2 * slot_count_);
  const std::vector<Word> old = std::exchange(slots_, std::vector<Word>(slot_count_ * stride));
  for (std::size_t slot = 0; slot < old.size(); slot += stride) {
    if (old[slot] == 0) continue;
    const Word* pieces = &old[slot + 1];
    std::copy_n(&old[slot], stride, &slots_[slot_for(pieces, counts.hash(pieces), counts)]);
  }
}

std::uint32_t BlockSet::store(const Block& block) {
  if (dropped_.empty()) {
    blocks_.push_back(block);
    return static_cast<std::uint32_t>(blocks_.size() - 1);
  }
  const std::uint32_t index = dropped_.back();
  dropped_.pop_back();
  blocks_[index] = block;
  return index;
}

// If dominated blocks are dropped, the heights of a run fall as its widths rise. Only the last
// block that is no wider can then dominate a new one.
BlockSet::Outcome BlockSet::offer(const Block& block, std::uint64_t hash,
                                  const BlockBounds& bounds) {
  const PackedCounts& counts = bounds.counts();
  const bool by_dominance = bounds.uses(kStackOrder);
  if (3 * runs_.size() >= 2 * slot_count_) grow(counts);
  const std::size_t slot = slot_for(block.pieces, hash, counts);
  Run run = slots_[slot] == 0 ? Run{} : runs_[slots_[slot] - 1];
  const std::span<Member> known(members_.data() + run.first, run.length);
  const auto later = std::ranges::upper_bound(known, block.size, {}, &Member::size);
  if (later != known.begin() && later[-1].size[1] <= block.size[1]) {
    const bool same = lies_within(block.size, later[-1].size);
    if (same) later[-1].joins |= block.joins;
    if (same || by_dominance) return Outcome::known;
  }
  if (!bounds.admits_pieces(block)) return Outcome::refused;

  auto kept = later;
  for (; by_dominance && kept != known.end() && kept->size[1] >= block.size[1]; ++kept)
    dropped_.push_back(kept->block);
  const auto place = later - known.begin();
  const auto dropped = static_cast<std::uint32_t>(kept - later);
  if (dropped == 0 && run.length == run.room) {
    run.room = std::max(1U, 2 * run.room);
    const std::size_t end = members_.size();
    members_.resize(end + run.room);
    std::copy_n(members_.data() + run.first, run.length, members_.data() + end);
    run.first = static_cast<std::uint32_t>(end);
  }
  Member* const added = members_.data() + run.first + place;
  Member* const end = members_.data() + run.first + run.length;
  if (dropped == 0) {
    std::copy_backward(added, end, end + 1);
  } else if (dropped > 1) {
    std::copy(added + dropped, end, added + 1);
  }
  *added = {block.size, store(block), block.joins};
  run.length = run.length + 1 - dropped;
  if (slots_[slot] == 0) {
    runs_.emplace_back();
    slots_[slot] = runs_.size();
    std::copy_n(block.pieces, counts.words(), &slots_[slot + 1]);
  }
  runs_[slots_[slot] - 1] = run;
  return Outcome::added;
}

void BlockSet::freeze(const BlockBounds& bounds, std::array<BlockList, 2>& lists) {
  constexpr Length kNever = std::numeric_limits<Length>::max();
  const bool by_dominance = bounds.uses(kStackOrder);
  for (std::size_t slot = 0; slot < slots_.size(); slot += bounds.counts().words() + 1) {
    if (slots_[slot] == 0) continue;
    const Run& run = runs_[slots_[slot] - 1];
    const Member* members = &members_[run.first];
    for (std::size_t index = 0; index < run.length; ++index) {
      Block& block = blocks_[members[index].block];
      block.pieces = &slots_[slot + 1];
      block.joins = members[index].joins;
      lists[0].add(block, 0, by_dominance && index > 0 ? members[index - 1].size[1] : kNever);
      lists[1].add(block, 1,
                   by_dominance && index + 1 < run.length ? members[index + 1].size[0] : kNever);
    }
  }
}

const Block* BlockSet::find(const Word* pieces, std::uint64_t hash, const Extent& panel,
                            const PackedCounts& counts) const {
  const Word found = runs_.empty() ? 0 : slots_[slot_for(pieces, hash, counts)];
  if (found == 0) return nullptr;
  for (const Member& member :
       std::span(&members_[runs_[found - 1].first], runs_[found - 1].length)) {
    if (lies_within(member.size, panel)) return &blocks_[member.block];
  }
  return nullptr;
}

}  // namespace snug
