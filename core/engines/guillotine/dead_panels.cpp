#include "core/engines/guillotine/dead_panels.hpp"

#include <algorithm>

namespace snug {
namespace {

// For each axis. More finds more repeats.
constexpr std::size_t kMostBytes = std::size_t{48} << 20;
// All panels of one set of pieces share a bucket. Larger ones keep more of them, and are slower.
constexpr std::size_t kEntriesInBucket = 8;

// Each entry is then in both buckets that its hash may name.
template <typename Item>
void double_up(std::vector<Item>& items) {
  const std::size_t size = items.size();
  items.resize(2 * size);
  std::copy_n(items.data(), size, items.data() + size);
}

}  // namespace

// Longer strips take other blocks, of other ranks. Without kStackOrder there are no ranks, and no
// panel stands for another.
bool DeadPanels::allows(const OpenPanel& dead, const OpenPanel& panel) const {
  if (!bounds_.uses(kStackOrder)) return dead.along == panel.along && dead.across == panel.across;
  if (dead.along < panel.along || dead.across < panel.across) return false;
  return dead.least_rank == StripRank{} ||
         (dead.across == panel.across && dead.least_rank <= panel.least_rank);
}

bool DeadPanels::covers(const Word* placed, const OpenPanel& panel) {
  const PackedCounts& counts = bounds_.counts();
  const std::uint64_t hash = counts.hash(placed);
  Shard& shard = shard_of(hash);
  const std::scoped_lock lock(shard.mutex);
  if (shard.panels.empty()) return false;
  const std::size_t first = hash * kEntriesInBucket & (shard.panels.size() - 1);
  for (std::size_t entry = first; entry < first + kEntriesInBucket; ++entry) {
    if (counts.equal(&shard.placed[entry * counts.words()], placed) &&
        allows(shard.panels[entry], panel))
      return true;
  }
  return false;
}

void DeadPanels::add(const Word* placed, const OpenPanel& panel) {
  const PackedCounts& counts = bounds_.counts();
  const std::size_t words = counts.words();
  const std::uint64_t hash = counts.hash(placed);
  Shard& shard = shard_of(hash);
  const std::scoped_lock lock(shard.mutex);
  const std::size_t bytes = shard.panels.size() * (sizeof(OpenPanel) + words * sizeof(Word));
  if (shard.panels.empty()) {
    shard.panels.resize(kEntriesInBucket);
    shard.placed.resize(kEntriesInBucket * words);
  } else if (shard.added >= shard.panels.size() && 2 * bytes * kShards <= kMostBytes) {
    double_up(shard.panels);
    double_up(shard.placed);
  }
  const std::size_t first = hash * kEntriesInBucket & (shard.panels.size() - 1);
  std::size_t place = first + ++shard.added % kEntriesInBucket;
  for (std::size_t entry = first; entry < first + kEntriesInBucket; ++entry) {
    if (counts.equal(&shard.placed[entry * words], placed) && allows(panel, shard.panels[entry]))
      place = entry;
  }
  shard.panels[place] = panel;
  std::copy_n(placed, words, &shard.placed[place * words]);
}

}  // namespace snug
