#include "core/selection/stored_sets.hpp"

namespace snug {

StoredSets store_sets(const std::vector<PieceSet>& sets) {
  StoredSets stored;
  for (const PieceSet& set : sets) {
    std::vector<std::uint32_t>& numbers = stored.emplace_back();
    for (const auto [kind, count] : set) numbers.insert(numbers.end(), {kind, count});
  }
  return stored;
}

std::vector<PieceSet> load_sets(const StoredSets& stored, const Problem& problem) {
  const std::vector<Kind>& kinds = problem.kinds;
  std::vector<PieceSet> sets;
  for (const std::vector<std::uint32_t>& numbers : stored) {
    PieceSet& set = sets.emplace_back();
    for (std::size_t at = 0; at + 1 < numbers.size(); at += 2) {
      const Take take{numbers[at], numbers[at + 1]};
      const bool in_order = set.empty() || set.back().kind < take.kind;
      if (in_order && take.kind < kinds.size() && take.count > 0 &&
          take.count <= kinds[take.kind].count)
        set.push_back(take);
    }
    if (set.empty() || 2 * set.size() != numbers.size())
      throw InputError("the checkpoint has a set of pieces that is not one of this instance");
  }
  return sets;
}

}  // namespace snug
