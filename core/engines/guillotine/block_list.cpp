#include "core/engines/guillotine/block_list.hpp"

#include <algorithm>
#include <bit>

namespace snug {
namespace {

// The entries that one task sorts in the first round. More save on merging, and delay a stop.
constexpr std::size_t kFirstRun = 1 << 15;
// In nanoseconds for each entry, as measured.
constexpr double kCostOfComparing = 7;
constexpr double kCostOfMerging = 25;

}  // namespace

std::size_t BlockList::sorting_tasks(int round) const {
  const std::size_t run = kFirstRun << round;
  return round > 0 && size() <= run / 2 ? 0 : (size() + run - 1) / run;
}

double BlockList::sort(int round, std::size_t task, const PackedCounts& counts) {
  const auto precedes = [words = counts.words()](const Entry& one, const Entry& other) {
    if (one.across != other.across) return one.across < other.across;
    if (one.loss != other.loss) return one.loss < other.loss;
    if (one.along != other.along) return one.along < other.along;
    if (one.first_word != other.first_word) return one.first_word < other.first_word;
    return std::lexicographical_compare(one.block->pieces, one.block->pieces + words,
                                        other.block->pieces, other.block->pieces + words);
  };
  const std::size_t run = kFirstRun << round;
  Entry* first = entries_.data() + task * run;
  const std::size_t length = std::min(run, size() - task * run);
  if (round == 0) {
    std::sort(first, first + length, precedes);
  } else {
    std::inplace_merge(first, first + std::min(run / 2, length), first + length, precedes);
  }
  if (length == size()) {
    auto next = static_cast<std::uint32_t>(length);
    for (std::uint32_t index = next; index-- > 0;) {
      entries_[index].next_size = next;
      if (index > 0 && entries_[index - 1].across != entries_[index].across) next = index;
    }
  }
  return static_cast<double>(length) *
         (round == 0 ? kCostOfComparing * static_cast<double>(std::bit_width(length))
                     : kCostOfMerging);
}

std::size_t BlockList::first_from(Length across) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(entries_, across, {}, &Entry::across) -
                                  entries_.begin());
}

}  // namespace snug
