#include "core/engines/guillotine/dead_panels.hpp"

#include <algorithm>

namespace snug {
namespace {

// More entries find more repeats, but every thread has its own. The table starts small, and starts
// again with more entries when it is full.
constexpr std::size_t kMostBytes = 4 << 20;
constexpr std::size_t kFirstEntries = 64;
constexpr std::size_t kGrowth = 4;
constexpr std::size_t kEntriesInBucket = 4;

}  // namespace

std::size_t DeadPanels::bucket_of(const Word* placed) const {
  return bounds_.counts().hash(placed) * kEntriesInBucket & (panels_.size() - 1);
}

bool DeadPanels::covers(const Word* placed, const OpenPanel& panel) const {
  if (panels_.empty()) return false;
  const PackedCounts& counts = bounds_.counts();
  const std::size_t first = bucket_of(placed);
  for (std::size_t entry = first; entry < first + kEntriesInBucket; ++entry) {
    if (!counts.equal(&placed_[entry * counts.words()], placed)) continue;
    const OpenPanel& dead = panels_[entry];
    // In longer strips other blocks would be used, of other ranks.
    const auto allows = [&](std::size_t axis) {
      return dead.size[axis] >= panel.size[axis] &&
             dead.least_rank[axis] <= panel.least_rank[axis] &&
             (dead.least_rank[axis] == StripRank{} || dead.size[1 - axis] == panel.size[1 - axis]);
    };
    if (bounds_.uses(kStackOrder) ? allows(0) && allows(1) : dead.size == panel.size) return true;
  }
  return false;
}

void DeadPanels::add(const Word* placed, const OpenPanel& panel) {
  const std::size_t words = bounds_.counts().words();
  const std::size_t larger = std::max(kFirstEntries, kGrowth * panels_.size());
  if (added_++ == panels_.size() &&
      larger * (sizeof(OpenPanel) + words * sizeof(Word)) <= kMostBytes) {
    panels_.assign(larger, {});
    placed_.assign(larger * words, 0);
  }
  const std::size_t entry = bucket_of(placed) + added_ % kEntriesInBucket;
  panels_[entry] = panel;
  std::copy_n(placed, words, &placed_[entry * words]);
}

}  // namespace snug
