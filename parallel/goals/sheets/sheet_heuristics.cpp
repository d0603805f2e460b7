#include "parallel/goals/sheets/sheet_heuristics.hpp"

#include <algorithm>
#include <utility>

namespace snug {
namespace {

// Fewer streams work on a long list, so that together they stay within this memory.
constexpr std::size_t kMostBytes = std::size_t{256} << 20;
constexpr std::size_t kFinderBytes = 1024;  // For each piece.
// With more on a sheet, patterns take much memory and time, and save nothing.
constexpr std::size_t kMostPiecesInPattern = 2'000;

// Roughly, for the master problems of a dive, or for the tables of exact pricing.
std::size_t master_bytes(const Problem& problem) {
  const std::size_t kinds = std::min(problem.kinds.size(), MasterProblem::kMostKinds);
  return kinds * (256 * kinds + 40'000);
}

}  // namespace

// A resumed run takes other random numbers than the one before.
SheetHeuristics::SheetHeuristics(const Problem& problem, BestSheets& best, PatternPool& pool,
                                 RunContext& context, std::size_t shares)
    : problem_(problem),
      best_(best),
      pool_(pool),
      context_(context),
      seed_(context.options().seed + context.stats().nodes),
      bytes_(kMostBytes / shares),
      streams_(std::clamp<std::size_t>(bytes_ / (kFinderBytes * problem.piece_count()), 1,
                                       context.cores())),
      has_patterns_(master_bytes(problem) <= bytes_ &&
                    problem.piece_count() <= kMostPiecesInPattern * (best.count() - 1)) {
  if (!has_patterns_) return;
  for (const Layout& layout : best.sheets()) pool.add(pattern_of(layout));
}

Effort SheetHeuristics::find(Effort turn, bool settled) {
  context_.for_each(streams_.size(), [&](std::size_t index) {
    Stream& stream = streams_[index];
    if (stream.finder_count != best_.count()) {
      stream.finder.emplace(problem_, best_.sheets(), seed_, static_cast<unsigned>(index));
      stream.finder_count = best_.count();
    }
    if (settled) stream.finder->settle_count();
    stream.found = stream.finder->run(static_cast<std::uint64_t>(turn));
    if (stream.found) stream.finder_count = stream.found->size();
  });
  if (!settled && can_dive()) {
    for (Layout& layout : streams_.front().finder->current()) {
      if (!layout.empty()) pool_.add(pattern_of(std::move(layout)));
    }
  }
  collect();
  return turn * static_cast<double>(streams_.size());
}

Effort SheetHeuristics::dive(Effort turn) {
  const std::size_t divers = std::min(streams_.size(), bytes_ / master_bytes(problem_));
  context_.for_each(divers, [&](std::size_t index) {
    Stream& stream = streams_[index];
    if (!stream.diver) stream.diver.emplace(problem_, seed_, static_cast<unsigned>(index));
    stream.found = stream.diver->run(pool_, best_.count(), turn);
  });
  for (std::size_t index = 0; index < divers; ++index) {
    for (SharedPattern& pattern : streams_[index].diver->take_patterns())
      pool_.add(std::move(pattern));
  }
  collect();
  return turn * static_cast<double>(divers);
}

void SheetHeuristics::collect() {
  for (Stream& stream : streams_) {
    if (stream.found) best_.consider(*std::exchange(stream.found, std::nullopt));
  }
}

std::optional<double> SheetHeuristics::estimate() const {
  std::optional<double> lowest;
  for (const Stream& stream : streams_) {
    const std::optional<double> own = stream.diver ? stream.diver->estimate() : std::nullopt;
    if (own && (!lowest || own < lowest)) lowest = own;
  }
  return lowest;
}

}  // namespace snug
